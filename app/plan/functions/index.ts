export { castTo } from "./cast";
export { commonType } from "./common-type";
export { asCondition, resolveCase } from "./conditions";
export { intervalLiteral, intervalOf as intervalParts, strayInterval } from "./interval";
export { numberLiteral, typedLiteral } from "./literals";
export { getField, subscript } from "./nested";
export { callTitle, functionKind, resolveAggregate, resolveFunction } from "./resolve";
export { FUNCTIONS } from "./table";
