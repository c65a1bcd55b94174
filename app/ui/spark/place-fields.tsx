import { type ReactElement, useState } from "react";
import { CLUSTER_FORMATS, type ClusterFormat, type ClusterSource } from "../../spark/cluster-source";
import { Field, Segmented, Select, TextInput } from "../widgets/fields";

const KINDS = [
  { value: "table", label: "Table" },
  { value: "path", label: "Files" },
] as const;

const FORMAT_LABELS: Readonly<Record<ClusterFormat, string>> = {
  parquet: "Parquet",
  csv: "CSV",
  json: "JSON Lines",
  orc: "ORC",
  delta: "Delta",
};

/** A table or a path on the cluster: the fields that ask for one, and what they now hold. */
export function usePlaceFields(): [ReactElement, ClusterSource] {
  const [kind, setKind] = useState<"table" | "path">("table");
  const [text, setText] = useState("");
  const [format, setFormat] = useState<ClusterFormat>("parquet");
  const isTable = kind === "table";
  const formats = CLUSTER_FORMATS.map((value) => ({ value, label: FORMAT_LABELS[value] }));
  const fields = (
    <>
      <div className="row">
        <Segmented label="Kind of place" value={kind} choices={KINDS} onChange={setKind} />
      </div>
      <Field
        label={isTable ? "Table name" : "Path"}
        hint={isTable ? "As in SQL, with its database if that is not the current one." : "As the cluster sees it."}
      >
        {(id) => (
          <TextInput
            id={id}
            required
            pattern=".*\S.*"
            placeholder={isTable ? "sales.orders" : "s3a://bucket/orders"}
            value={text}
            onChange={setText}
          />
        )}
      </Field>
      {!isTable && (
        <Field label="Format">{(id) => <Select id={id} value={format} choices={formats} onChange={setFormat} />}</Field>
      )}
    </>
  );
  return [fields, isTable ? { table: text.trim() } : { path: text.trim(), format }];
}
