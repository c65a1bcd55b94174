// Every kernel is a plain function over pointers. The caller owns each buffer, and no kernel keeps state.
export * from "./aggregate";
export * from "./columns";
export * from "./csv";
export * from "./expressions";
export * from "./join";
export * from "./keys";
export * from "./sort";
export * from "./window";
