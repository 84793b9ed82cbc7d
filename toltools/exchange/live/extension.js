// The site's JupyterLab extension. It runs a course notebook when it opens, saves work unasked, and keeps a
// saved copy from hiding a newer edition.
(() => {
  const LIVE_WIDGET = "application/vnd.jupyter.widget-view+json";
  const PAUSE = 500; // milliseconds after a change, until it is saved
  const NARROW = 1100; // pixels, below which the list of files would leave a notebook too little room
  const config = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  const { editions, attempts, texts } = config.toltools;
  const linked = new URLSearchParams(location.search).get("path");

  const sleep = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

  function notify(app, message, type) {
    return app.commands.execute("apputils:notify", { message, type, options: { autoClose: false } });
  }

  // The same as notebook_fingerprint in course/editions.py. Without https there is none.
  async function fingerprint(notebook) {
    const plain = (source) => [source].flat().join("").replace(/\r\n?/g, "\n").replace(/\n+$/, "");
    const cells = notebook.cells.map((cell) => [cell.cell_type, plain(cell.source)]);
    while (cells.length && !cells.at(-1)[1].trim()) cells.pop();
    const text = `[${cells.map((cell) => `[${cell.map((part) => JSON.stringify(part)).join(", ")}]`).join(", ")}]`;
    const ascii = text.replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
    const digest = await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(ascii));
    const bytes = [...new Uint8Array(digest ?? [])].slice(0, 10);
    return bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  // A saved copy of another edition makes way. If the student has changed it, it stays under another name.
  function renewOnOpening(app) {
    const contents = app.serviceManager.contents;
    const get = contents.get.bind(contents);
    const renewals = new Map();

    async function renew(path) {
      const notebook = (await get(path, { content: true, format: "json" })).content;
      const edition = notebook.metadata?.toltools_edition;
      if (edition === editions[path]) return;
      if ([edition, editions[path]].includes(await fingerprint(notebook))) return contents.delete(path);
      const kept = await freeName(path);
      // Not a rename, which the notebook that is just opening would follow.
      await contents.save(kept, { type: "notebook", format: "json", content: notebook });
      await contents.delete(path);
      app.restored.then(() => notify(app, texts.renewed.replace("{file}", kept.split("/").pop()), "info"));
    }

    async function freeName(path) {
      for (let number = 1; ; number++) {
        const name = path.replace(/\.ipynb$/, `.mine-${number}.ipynb`);
        if (!(await get(name, { content: false }).catch(() => null))) return name;
      }
    }

    contents.get = async (path, options) => {
      if (options?.content && Object.hasOwn(editions, path)) {
        if (!renewals.has(path)) renewals.set(path, renew(path).catch(console.warn));
        await renewals.get(path);
      }
      return get(path, options);
    };
  }

  function mendSaving(app) {
    const contents = app.serviceManager.contents;
    const save = contents.save.bind(contents);

    // A kernel adds a line by writing the whole file, so it could undo another kernel's line. So could an upload.
    async function saveAttempts(model) {
      const stored = await contents.get(attempts, { content: true }).catch(() => null);
      if (!stored?.content) return save(attempts, model);
      const lines = (file) => (file.format === "base64" ? atob(file.content ?? "") : file.content).split("\n");
      const all = new Set([...lines(stored), ...lines({ format: "base64", ...model })].filter(Boolean));
      return save(attempts, { ...model, format: "base64", content: btoa(`${[...all].join("\n")}\n`) });
    }

    contents.save = (path, model) => {
      // Without its kernel, a saved widget would say "Loading widget…" in the place of its still picture.
      for (const output of model?.content?.cells?.flatMap((cell) => cell.outputs ?? []) ?? []) {
        if (output.data?.["text/html"]) delete output.data[LIVE_WIDGET];
      }
      const isAttempts = path.replace(/^\//, "") === attempts && model.format !== "text" && !model.chunk;
      if (isAttempts && navigator.locks) return navigator.locks.request(attempts, () => saveAttempts(model));
      return save(path, model);
    };
  }

  function mendKernelStart(app) {
    const { sessions, kernelspecs } = app.serviceManager;
    const startNew = sessions.startNew.bind(sessions);
    const folderOf = (path) => path.replace(/[^/]*$/, "");

    async function start(options, ...rest) {
      // A kernel reaches the files through the service worker, which a first visit is still installing.
      await Promise.race([navigator.serviceWorker?.ready, sleep(10000)]);
      // JupyterLite gives one session to all notebooks of one name, such as a lesson and its exercises.
      return startNew({ ...options, name: options.path }, ...rest);
    }

    // The linked notebook's Python starts while the page is still being drawn.
    async function startEarly(path) {
      await app.activatePlugin("@jupyterlite/pyodide-kernel-extension:kernel");
      await kernelspecs.refreshSpecs();
      return start({ path: `${folderOf(path)}starting`, type: "notebook", kernel: { name: "python" } });
    }

    let early = Object.hasOwn(editions, linked) && startEarly(linked).catch(console.warn);
    sessions.startNew = async (options, ...rest) => {
      if (!early || folderOf(options.path) !== folderOf(linked)) return start(options, ...rest);
      const starting = early;
      early = null;
      const session = await starting;
      await session?.setPath(options.path);
      return session ?? start(options, ...rest);
    };
  }

  // A course notebook runs anew at each visit, so only a change of its cells is worth saving.
  function saveUnasked(context) {
    const isCourse = () => Object.hasOwn(editions, context.path);
    const cells = () => JSON.stringify(context.model.sharedModel.cells.map((cell) => [cell.cell_type, cell.source]));
    let saved = isCourse() && cells();
    let timer;
    context.model.contentChanged.connect(() => {
      clearTimeout(timer);
      timer = setTimeout(async () => {
        if (context.isDisposed || !context.model.dirty) return;
        const now = isCourse() && cells();
        if (now && now === saved) {
          context.model.dirty = false;
        } else {
          await context.save();
          saved = now;
        }
      }, PAUSE);
    });
  }

  // One cell at a time, so that the others keep their stored outputs, and the reader keeps their place.
  async function runCells(app, panel) {
    const note = await notify(app, texts.starting, "in-progress");
    await panel.sessionContext.ready;
    await panel.sessionContext.session?.kernel?.info;
    app.commands.execute("apputils:dismiss-notification", { id: note });
    for (const cell of panel.content.widgets.filter((cell) => cell.model.type === "code")) {
      if (!cell.isDisposed) await cell.constructor.execute(cell, panel.sessionContext);
    }
    panel.node.dataset.toltools = "ran";
  }

  // A notebook that has just opened has not drawn its headings yet, and a link to one would stay at the top.
  function waitForHeadings({ content: notebook }) {
    const setFragment = notebook.setFragment.bind(notebook);
    notebook.setFragment = async (fragment) => {
      const heading = `[data-jupyter-id="${CSS.escape(fragment.slice(1))}"]`;
      const isKnown = () => fragment.includes("=") || notebook.node.querySelector(heading);
      for (let tries = 0; tries < 100 && !isKnown(); tries++) await sleep(100);
      return setFragment(fragment);
    };
  }

  // JupyterLite opens the list to show the linked file in it, so it is closed after that.
  function hideFileList(app) {
    app.commands.commandExecuted.connect(function hide(_, { id, result }) {
      if (id !== "docmanager:show-in-file-browser") return;
      app.commands.commandExecuted.disconnect(hide);
      result.then(() => app.shell.collapseLeft());
    });
  }

  function watchDocuments(app) {
    const seen = new WeakSet();
    const address = new URL("index.html", location.href);
    app.shell.currentChanged.connect(async (_, { newValue: panel }) => {
      const context = panel?.context;
      if (!context) return;
      await context.ready;
      address.searchParams.set("path", context.path);
      history.replaceState(history.state, "", address); // a reload opens the same file
      if (seen.has(context)) return;
      seen.add(context);
      saveUnasked(context);
      if (Object.hasOwn(editions, context.path) && panel.content.widgets) await runCells(app, panel);
    });
  }

  function activate(app) {
    renewOnOpening(app);
    mendSaving(app);
    mendKernelStart(app);
    watchDocuments(app);
    app.docRegistry.addWidgetExtension("Notebook", { createNew: waitForHeadings });
    if (linked && innerWidth < NARROW) hideFileList(app);
    app.commands.addCommand("toltools:contents", {
      label: texts.contents,
      execute: () => location.assign(`${config.baseUrl}../index.html`),
    });
    if (!navigator.serviceWorker) app.restored.then(() => notify(app, texts.noDrive, "warning"));
  }

  // What JupyterLab expects of an extension. This one imports nothing, so it needs no bundler.
  const plugin = { id: "toltools:site", autoStart: true, activate };
  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.toltools = { init() {}, get: async () => () => ({ __esModule: true, default: plugin }) };
})();
