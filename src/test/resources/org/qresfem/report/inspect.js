// Lists whatever would make a page's figures hard to read, as the browser has laid them out.
(() => {
  const faults = [];
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is too wide");
  for (const table of document.querySelectorAll("figure.table")) {
    if (table.scrollWidth > table.clientWidth + 1) faults.push(table.id + " is too wide");
  }
  for (const figure of document.querySelectorAll("figure.picture")) {
    const fault = (what) => faults.push(figure.id + ": " + what);
    const svg = figure.querySelector("svg");
    const frame = svg.getBoundingClientRect();
    if (frame.width < 800 || frame.height < 50) fault("is not drawn");
    if (frame.height > 1250) fault("is taller than a page");
    const texts = [...svg.querySelectorAll("text")].map((t) => [t.textContent, t.getBoundingClientRect()]);
    if (texts.length == 0) fault("has no labels");
    texts.forEach(([text, box], i) => {
      if (box.left < frame.left - 1 || box.right > frame.right + 1 ||
          box.top < frame.top - 1 || box.bottom > frame.bottom + 1) fault(text + " is cut off");
      for (const [other, otherBox] of texts.slice(0, i)) {
        if (overlap(box, otherBox)) fault(text + " overlaps " + other);
      }
    });
    const hover = [...svg.querySelectorAll(".hover")].pop();
    if (!hover) {
      fault("has no values");
      continue;
    }
    hover.scrollIntoView({block: "center"});
    const box = hover.getBoundingClientRect();
    const hit = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
    if (!hit?.matches(".hover") || !hit.querySelector("title").textContent) fault("shows nothing on hover");
  }
  return faults;
})()
