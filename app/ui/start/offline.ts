/// <reference types="vite-plugin-pwa/vanillajs" />
import { registerSW } from "virtual:pwa-register";
import { whenSaved } from "../saved/saving";
import { showToast } from "../state/toasts";

/** Caches the app for use offline. A new version waits until the person takes it, and their work is saved. */
export function keepOffline(): void {
  let isAskedFor = false;
  const update = registerSW({
    onNeedRefresh(): void {
      showToast({ message: "A new version of Mortise is ready.", lasting: true, action: { label: "Update", run } });
    },
    // Another tab can take the update too, and that must not reload this one in the middle of its work.
    onNeedReload(): void {
      if (isAskedFor) location.reload();
    },
  });

  async function run(): Promise<void> {
    isAskedFor = true;
    await whenSaved();
    const registration = await navigator.serviceWorker.getRegistration();
    if (registration?.waiting) await update();
    else location.reload();
  }
}
