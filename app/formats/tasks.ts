import type { AnyTask } from "../threads/task";
import { PARSE_BLOCKS } from "./csv/parse-blocks";

export const FORMAT_TASKS: readonly AnyTask[] = [PARSE_BLOCKS];
