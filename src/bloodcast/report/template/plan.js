// The library has worked out what each step of each lever does. This only looks the steps up and adds them.
for (const box of document.querySelectorAll(".plan")) {
  const plan = JSON.parse(box.dataset.plan);
  const sliders = [...box.querySelectorAll("input")];
  const sum = (one, other) => one.map((value, year) => value + (other?.[year] ?? 0));
  const say = (key, values) => plan.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
  // As numbers.rounded.
  const rounded = (value) =>
    Math.round(value >= 1e5 ? Math.round(value / 1e3) * 1e3 : Number(value.toPrecision(3))).toLocaleString("en");
  const signed = (step, text) => (step < 0 ? "−" : step > 0 ? "+" : "") + text;

  const draw = (series) => {
    const svg = box.querySelector("[role=img]");
    const add = (tag, attributes, text = "") => {
      const element = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
      Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
      element.textContent = text;
    };
    const all = Object.values(series).flat();
    const spread = Math.max(Math.max(...all) - Math.min(...all), 0.02 * Math.max(...all), 4);
    const power = 10 ** Math.floor(Math.log10(spread / 4));
    const step = power * [1, 2, 5, 10].find((size) => size * power >= spread / 4);
    const [low, high] = [Math.floor(Math.min(...all) / step), Math.floor(Math.max(...all) / step) + 1];
    const last = plan.years.length - 1;
    const x = (place) => 66 + (last ? place / last : 0.5) * 270;
    const y = (value) => 176 - ((value / step - low) / (high - low)) * 166;
    const points = (values) => values.map((value, place) => `${x(place)},${y(value)}`);
    svg.replaceChildren();
    for (let tick = low; tick <= high; tick++) {
      add("path", { d: `M62 ${y(tick * step)}H340`, class: "grid" });
      add("text", { x: 58, y: y(tick * step) + 4, "text-anchor": "end" }, (tick * step).toLocaleString("en"));
    }
    for (const place of new Set([0, Math.floor(last / 2), last])) {
      add("text", { x: x(place), y: 195, "text-anchor": "middle" }, plan.years[place]);
    }
    const below = series.supply.map((value, place) => Math.min(value, series.need[place]));
    add("polygon", { points: [...points(series.need), ...points(below).reverse()].join(" "), class: "gap" });
    for (const [name, { colour, dashes }] of Object.entries(plan.lines)) {
      add("polyline", { points: points(series[name]).join(" "), stroke: colour, "stroke-dasharray": dashes });
      add("circle", { cx: x(last), cy: y(series[name][last]), r: 3, fill: colour });
    }
  };

  const update = () => {
    const variant = plan.variants[box.querySelector("select").selectedIndex];
    let supply = variant.held;
    const onNeed = [];
    const config = [];
    plan.levers.forEach((lever, place) => {
      const step = lever.steps[sliders[place].value];
      if (lever.on_need) onNeed.push(sliders[place].value);
      else supply = sum(supply, lever.more_supply[sliders[place].value]);
      const size = Math.abs(step);
      const text = signed(step, lever.key === "extra" ? size.toLocaleString("en") : `${Math.round(100 * size)}%`);
      sliders[place].previousElementSibling.value = text;
      sliders[place].setAttribute("aria-valuetext", text);
      if (step) config.push(`    ${lever.name}: {${lever.key}: ${step}}`);
    });
    const need = sum(variant.required, variant.more_need[onNeed.join()]);
    const gap = need.at(-1) - supply.at(-1);
    const said = [say(Math.round(gap) > 0 ? "short" : "spare", { gap: rounded(Math.abs(gap)) })];
    if (Math.round(gap) > 0 && plan.each_recruit) said.push(say("people", { people: rounded(gap / plan.each_recruit) }));
    box.querySelector(".lead").textContent = said.join(plan.words.sentence_gap);
    box.querySelector("pre").textContent = ["scenarios:", `  ${plan.words.name}:`, ...config].join("\n");
    box.querySelector(".config").hidden = !config.length;
    box.dataset.gap = gap;
    draw({ held: variant.held, need, supply });
  };

  box.addEventListener("input", update);
  box.hidden = false;
  update();
}
