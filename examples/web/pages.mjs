class Markup extends String {}

/** Escapes whatever is put into it, other than markup that it made itself. */
function html(strings, ...values) {
  const render = (value) => {
    if (value instanceof Markup) return value;
    if (Array.isArray(value)) return value.map(render).join("");
    return String(value || "").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
  };
  return new Markup(String.raw({ raw: strings }, ...values.map(render)));
}

function page(title, main) {
  return String(html`<!doctype html>
    <html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title} · Stepwright</title>
      <link rel="stylesheet" href="/style.css">
      <header><a href="/">Stepwright</a></header>
      <main>${main}</main>
    </html>`);
}

export function startPage(unfinished) {
  const link = ({ run, workflow, step }) => html`<li><a href="/runs/${run}">${workflow}</a>, at ${step}</li>`;
  return page(
    "Start",
    html`<section>
      <h1>One step at a time</h1>
      <p>Each answer is saved as you give it. Reload or come back tomorrow, and the run is where you left it.</p>
      <form method="post" action="/runs"><button class="primary">Start a run</button></form>
      ${unfinished.length > 0 && html`<h2>Unfinished</h2><ul>${unfinished.map(link)}</ul>`}
    </section>`,
  );
}

export function runPage(state, file, text) {
  const { workflow, position, request, status, messages, warnings, error } = state;
  const at = request && position;
  const title = at ? position.title : `The run is ${status}`;
  return page(
    title,
    html`<section>
        <p class="place">${workflow}${at && ` · step ${position.number} of ${position.total}`}</p>
        ${at && html`<progress value="${String(position.number - 1)}" max="${position.total}"></progress>`}
        <h1>${title}</h1>
        ${[...warnings, error?.message].map((fault) => fault && html`<p class="fault">${fault}</p>`)}
        ${messages.map((message) => html`<p class="text">${message}</p>`)}
        ${request && requestForm(request)}
        ${["failed", "running"].includes(status) && html`<form method="post"><button>Resume</button></form>`}
      </section>
      <aside>
        <h2>${file ?? "The document"}</h2>
        ${text ? html`<pre id="document">${text}</pre>` : html`<p class="place">It grows as you accept each step.</p>`}
      </aside>`,
  );
}

/** With no model in the project's settings, the work comes to this page too. */
function requestForm({ id, kind, text, options = [], draft, revises }) {
  const form = (fields) => html`<form method="post"><input type="hidden" name="request" value="${id}">${fields}</form>`;
  const button = ({ key, label }) =>
    html`<button name="text" value="${key}" class="${key === "C" && "primary"}"><kbd>${key}</kbd> ${label}</button>`;
  if (kind === "work") {
    return html`<h2>The task</h2><pre class="task" tabindex="0">${text}</pre>${form(html`
      <label for="content">Your text, in Markdown</label>
      <textarea id="content" name="content" rows="5" autofocus>${revises && draft}</textarea>
      <button class="primary">Hand in</button>`)}`;
  }
  return html`${draft && html`<h2>Draft</h2><pre id="draft">${draft}</pre>`}
    <p class="text">${text}</p>
    ${form(options.map(button))}
    ${
      kind !== "decide" &&
      form(html`
        <label for="reply">${kind === "ask" ? "Your answer" : "Or say something"}</label>
        <input id="reply" name="text" required autocomplete="off"><button>Send</button>`)
    }`;
}

export function errorPage(message, run, typed) {
  return page(
    "That did not work",
    html`<section>
      <h1>That did not work</h1>
      <p class="fault">${message}</p>
      ${typed && html`<h2>What you sent</h2><pre>${typed}</pre>`}
      <p><a href="${run ? `/runs/${run}` : "/"}">Go back</a></p>
    </section>`,
  );
}
