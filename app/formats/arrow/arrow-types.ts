import { type Field as ArrowField, DataType as ArrowType, Type } from "apache-arrow";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  MAX_DECIMAL_PRECISION,
  STRING,
  structType,
  TIMESTAMP,
  VOID,
} from "../../columns/types";

export function fromArrowField(field: ArrowField): Field {
  const children = (field.type.dictionary ?? field.type).children ?? [];
  const fields = (children as ArrowField[]).map(fromArrowField);
  return { name: field.name ?? "", type: fromArrowType(field.type.dictionary ?? field.type, fields) };
}

/** The narrowest type that holds every value. What has none becomes text. */
function fromArrowType(type: ArrowType, children: readonly Field[]): DataType {
  if (ArrowType.isInt(type)) {
    const bits = type.bitWidth + (type.isSigned ? 0 : 1);
    return bits <= 32 ? INT : bits <= 64 ? BIGINT : decimalType(20, 0);
  }
  if (ArrowType.isDecimal(type)) {
    const { precision, scale } = type;
    return precision <= MAX_DECIMAL_PRECISION && scale >= 0 && scale <= precision
      ? decimalType(precision, scale)
      : STRING;
  }
  switch (type.typeId) {
    case Type.Null:
      return VOID;
    case Type.Bool:
      return BOOLEAN;
    case Type.Float:
      return DOUBLE;
    case Type.Date:
      return DATE;
    case Type.Timestamp:
      return TIMESTAMP;
    case Type.Struct:
      return structType(children);
    case Type.List:
    case Type.LargeList:
    case Type.FixedSizeList:
    case Type.Map:
      return arrayType(children[0].type);
    default:
      return STRING;
  }
}
