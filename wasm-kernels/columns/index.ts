export { copyBytes, fillBytes } from "./bytes";
