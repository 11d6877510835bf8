// Makes a report's tables sort and filter. Without it, they are whole and in their first order.
"use strict";

/**
 * @typedef {object} Cell
 * @property {string} text In lower case.
 * @property {number | null} value Null unless it is a number.
 */

/**
 * @typedef {object} Row
 * @property {HTMLTableRowElement} element
 * @property {Cell[]} cells
 */

const collator = new Intl.Collator("en", { numeric: true });

/**
 * @param {string} text
 * @returns {number | null}
 */
function numberOf(text) {
  return /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/.test(text) ? Number(text) : null;
}

/**
 * @param {HTMLTableRowElement} element
 * @returns {Row}
 */
function readRow(element) {
  const cells = Array.from(element.cells, (cell) => {
    const text = (cell.textContent || "").toLowerCase();
    return { text, value: numberOf(cell.dataset.value || text) };
  });
  return { element, cells };
}

/**
 * Numbers come first, and then text, in which "week 9" is before "week 10".
 * @param {Cell} first
 * @param {Cell} second
 * @returns {number}
 */
function compare(first, second) {
  if (first.value !== null && second.value !== null) {
    return first.value - second.value || collator.compare(first.text, second.text);
  }
  if (first.value !== null || second.value !== null) {
    return first.value === null ? 1 : -1;
  }
  return collator.compare(first.text, second.text);
}

/**
 * A filter is a part of the text; or all of it, after "="; or a number after a sign of comparison.
 * @param {string} typed
 * @returns {(cell: Cell) => boolean}
 */
function filterOf(typed) {
  const wanted = typed.trim().toLowerCase();
  const [, sign, rest] = /^([<>]=?|=|)\s*(.*)$/s.exec(wanted) || ["", "", wanted];
  const bound = numberOf(rest);
  if (sign === "=") {
    return (cell) => cell.text === rest;
  }
  if (sign === "" || bound === null) {
    return (cell) => cell.text.includes(wanted);
  }
  return ({ value }) => {
    if (value === null) {
      return false;
    }
    if (value === bound) {
      return sign.endsWith("=");
    }
    return sign.startsWith("<") ? value < bound : value > bound;
  };
}

/**
 * @param {HTMLTableElement} table
 * @param {Row[]} rows
 * @param {HTMLTableCellElement[]} headers
 */
function addSorting(table, rows, headers) {
  headers.forEach((header, column) => {
    const button = document.createElement("button");
    button.textContent = header.textContent;
    header.replaceChildren(button);
    button.addEventListener("click", () => {
      const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headers.forEach((other) => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      rows.sort((first, second) => direction * compare(first.cells[column], second.cells[column]));
      // Emptied at once, since taking rows out one by one is slow.
      const body = table.tBodies[0];
      body.replaceChildren();
      rows.forEach((row) => body.append(row.element));
    });
  });
}

/**
 * @param {HTMLTableElement} table
 * @param {Row[]} rows
 * @param {HTMLTableCellElement[]} headers
 * @param {HTMLElement} status
 */
function addFilters(table, rows, headers, status) {
  const line = table.createTHead().insertRow();
  line.className = "filters";
  const inputs = headers.map((header) => {
    const input = document.createElement("input");
    input.type = "search";
    input.placeholder = "filter";
    input.setAttribute("aria-label", `Filter ${header.textContent}`);
    line.insertCell().append(input);
    return input;
  });
  function apply() {
    const filters = inputs.map((input) => filterOf(input.value));
    for (const row of rows) {
      row.element.hidden = !filters.every((passes, column) => passes(row.cells[column]));
    }
    status.textContent = `${rows.filter((row) => !row.element.hidden).length} of ${rows.length} rows.`;
  }
  line.addEventListener("input", apply);
  apply();
}

document.querySelectorAll("section.whole").forEach((section) => {
  const table = section.getElementsByTagName("table")[0];
  const headers = Array.from(table.rows[0].cells);
  const rows = Array.from(table.tBodies[0].rows, readRow);
  const status = document.createElement("span");
  status.setAttribute("role", "status");
  const hint = document.createElement("p");
  hint.className = "hint";
  hint.append(status, " A header sorts. Filter by a part of the text, by =all of it, or by >5 or <=5.");
  section.children[0].after(hint);
  addSorting(table, rows, headers);
  addFilters(table, rows, headers, status);
});
