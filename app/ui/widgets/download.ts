/** The browser reads the blob after the click returns, so its address has to outlive the call. */
const REVOKE_AFTER_MS = 60_000;

export function download(content: Blob, fileName: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}
