import { type ReactElement, useActionState, useState } from "react";
import { tableNameOf } from "../../database/table-name";
import { fileNameOfUrl } from "../../workspace/table-names";
import { closeDialog } from "../state/dialog";
import { messageOf } from "../state/toasts";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Notice, ProgressBar } from "../widgets/feedback";
import { TextInput } from "../widgets/fields";
import { loadUrl } from "./load-url";

export function UrlDialog(): ReactElement {
  const [text, setText] = useState("");
  const [problem, load, isLoading] = useActionState(async () => {
    const url = text.trim();
    return loadUrl(url, tableNameOf(fileNameOfUrl(url))).then(() => void closeDialog(), messageOf);
  }, undefined);
  return (
    <Dialog
      title="Load a table from a URL"
      description="Your browser fetches the file. Links to your query will carry its address."
      onClose={closeDialog}
    >
      <form className="row" action={load}>
        <TextInput
          className="grow"
          type="url"
          required
          aria-label="Address"
          placeholder="https://example.org/orders.csv"
          value={text}
          onChange={setText}
        />
        <Button type="submit" variant="primary" disabled={isLoading}>
          Load
        </Button>
      </form>
      {isLoading && <ProgressBar label="Fetching" />}
      {problem && !isLoading && <Notice tone="danger">{problem}</Notice>}
    </Dialog>
  );
}
