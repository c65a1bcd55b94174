import { type ReactElement, useState } from "react";
import { tableNameOf } from "../../database/table-name";
import { fileNameOfUrl } from "../../workspace/table-names";
import { closeDialog } from "../state/dialog";
import { TextInput } from "../widgets/fields";
import { FormDialog } from "../widgets/form-dialog";
import { loadUrl } from "./load-url";

export function UrlDialog(): ReactElement {
  const [text, setText] = useState("");
  const url = text.trim();
  return (
    <FormDialog
      title="Load a table from a URL"
      description="Your browser fetches the file. Links to your query will carry its address."
      submitLabel="Load"
      onSubmit={() => loadUrl(url, tableNameOf(fileNameOfUrl(url)))}
      onClose={closeDialog}
    >
      <TextInput
        type="url"
        required
        aria-label="Address"
        placeholder="https://example.org/orders.csv"
        value={text}
        onChange={setText}
      />
    </FormDialog>
  );
}
