// A look at the workers that a page starts.

/** Run before a page loads. Keeps `window.workers`, those alive, and adds `askEngine(name)` for the worker's own calls. */
function watchWorkers() {
  window.workers = new Set();
  window.workersStarted = 0;
  window.callsSent = [];
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      workers.add(this);
      workersStarted += 1;
    }
    postMessage(message, transfer) {
      if (message.type === "call") callsSent.push(message);
      super.postMessage(message, transfer);
    }
    terminate() {
      workers.delete(this);
      super.terminate();
    }
  };
  let id = -1;
  window.askEngine = (name) =>
    new Promise((resolve) => {
      const [engine] = workers;
      const asked = id--;
      engine.addEventListener("message", ({ data }) => data.id === asked && resolve(data.value));
      engine.postMessage({ type: "call", id: asked, name, args: [] });
    });
}

export const withWorkersWatched = (page) => page.evaluateOnNewDocument(watchWorkers);

export const withCores = (page, value) =>
  page.evaluateOnNewDocument(
    (value) => Object.defineProperty(Navigator.prototype, "hardwareConcurrency", { value }),
    value,
  );
