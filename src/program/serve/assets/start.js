import start from "./inkform.js";

start({ module_or_path: "inkform.wasm" }).catch((fault) => {
  document.getElementById("notice").textContent = `Inkform could not start: ${fault}. Load the page again.`;
});
