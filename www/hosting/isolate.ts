// isolate.js: on a host that sets no headers, gives Glassbox's own pages threads and offline use.
// It is never part of the library, so it never runs on an embedder's page.

const RELOADED = "glassbox.reloaded";

/**
 * Chromium keeps the unisolated page in its back/forward cache, and would bring it back when the visitor next reloads.
 * A message to a page in that cache evicts it.
 */
function evictEarlierPage(): void {
  const channel = new BroadcastChannel(RELOADED);
  if (crossOriginIsolated) channel.postMessage("");
  else channel.onmessage = () => {};
}

/** Reloads at most once: a browser that stays unisolated must not loop, so without storage there is no reload. */
function reloadOnce(): void {
  // Someone who has begun to work keeps their page, and gets threads on the next visit.
  if (navigator.userActivation?.hasBeenActive || sessionStorage.getItem(RELOADED)) return;
  sessionStorage.setItem(RELOADED, "true");
  location.reload();
}

async function isolate(script: string): Promise<void> {
  const { serviceWorker } = navigator;
  if (crossOriginIsolated && !serviceWorker.controller) return;
  const keepOffline = () => serviceWorker.controller?.postMessage("keep-offline");
  serviceWorker.addEventListener("controllerchange", keepOffline);
  addEventListener("load", keepOffline);
  if (crossOriginIsolated) sessionStorage.removeItem(RELOADED);
  evictEarlierPage();

  const registration = await serviceWorker.register(new URL("service-worker.js", script));
  await serviceWorker.ready;
  if (!crossOriginIsolated) reloadOnce();
  await registration.update();
}

if (isSecureContext && window === top && "serviceWorker" in navigator) {
  // Offline, or with service workers or storage blocked, the page simply goes on as it is.
  isolate((document.currentScript as HTMLScriptElement).src).catch(() => {});
}

export {};
