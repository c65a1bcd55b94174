export const CODE_TARGETS = ["sql", "pyspark", "scala"] as const;
export type CodeTarget = (typeof CODE_TARGETS)[number];
