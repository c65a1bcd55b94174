/// <reference types="vite-plugin-pwa/vanillajs" />
import { registerSW } from "virtual:pwa-register";
import { whenSaved } from "../saved/saving";
import { showToast } from "../state/toasts";

/** Caches the app for use offline. A new version waits until the person takes it, and their work is saved. */
export function keepOffline(): void {
  const activateUpdate = registerSW({
    onNeedRefresh(): void {
      showToast({ message: "A new version of Mortise is ready.", lasting: true, action: { label: "Update", run } });
    },
    // By default the library reloads every tab when one of them updates, in the middle of their work.
    onNeedReload: () => undefined,
  });

  async function run(): Promise<void> {
    await whenSaved();
    const registration = await navigator.serviceWorker.getRegistration();
    if (!registration?.waiting) return location.reload();
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    await activateUpdate();
  }
}
