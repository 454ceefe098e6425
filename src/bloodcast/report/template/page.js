// Every view is already in the page: the switches only choose which one shows.
for (const section of document.querySelectorAll("section")) {
  const selects = [...section.querySelectorAll("select")];
  const update = () => {
    const chosen = new Map(selects.map((select) => [select.name, select.value]));
    for (const element of section.querySelectorAll("[data-when]")) {
      const when = Object.entries(JSON.parse(element.dataset.when));
      element.classList.toggle("off", when.some(([name, value]) => chosen.has(name) && chosen.get(name) !== value));
    }
  };
  section.addEventListener("change", update);
  for (const switches of section.querySelectorAll(".switches")) {
    switches.hidden = !switches.querySelector("label:not([hidden])");
  }
}

// The file is the same whenever it is built. Only the reader's calendar can tell that its target year is over.
for (const notice of document.querySelectorAll("[data-from]")) {
  notice.hidden = new Date() < new Date(`${notice.dataset.from}T00:00`);
}

// Paper cannot be unfolded.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  folded.forEach((details) => (details.open = true));
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
