// Chapters 1 to 3: packing the Rover, breeding its bags, and double strings.
{
  const { range, sum, dot, pick, clamp, rover, fits, profitOrZero, decode, greedyOrder, sgaGeneration, pmxChild } =
    ksga;
  const { text, box, line, area, cell, scale, axes, plural } = ksga;

  const LETTERS = "ABCDEFGH";
  const bagOf = (word) => [...LETTERS].map((letter) => Number(word.includes(letter)));
  const spell = (bag) => [...LETTERS].filter((_, j) => bag[j]).join("") || "empty";
  const double = (order, wishes) => [[...order].map((letter) => LETTERS.indexOf(letter)), [...wishes].map(Number)];
  const needs = (item) => `${rover.weights[0][item]} kg and ${rover.weights[1][item]} W`;
  const GREED = [greedyOrder(rover), Array(8).fill(1)];
  const partly = ([order, wishes], columns) => decode([order.slice(0, columns), wishes], rover);
  const OPTIMUM = Math.max(...range(256).map((number) => profitOrZero(range(8).map((j) => (number >> j) & 1), rover)));

  // A bar for each resource and for the profit, with a piece for each packed item.
  const gauges = (items, most, mark) =>
    [["Mass", 0, "kg"], ["Power", 1, "W"], ["Profit"]].map(([name, r, unit], row) => {
      const amounts = pick(unit ? rover.weights[r] : rover.profits, items);
      const [y, total, limit] = [22 + 58 * row, sum(amounts), unit ? rover.capacities[r] : mark.value];
      const x = scale(0, Math.max(total, unit ? most : 60), 1, 319);
      const isOver = unit && total > limit;
      return [
        text(
          0,
          y - 10,
          unit ? `${name}: ${total} of ${limit} ${unit}${isOver ? ", too much" : ""}` : `${name}: ${total}`,
          "bold",
        ),
        box(x(0), y, x(limit) - x(0), 28, "pale"),
        items.map((item, i) => {
          const from = x(sum(amounts.slice(0, i)));
          return cell(from, y, x(amounts[i]) - x(0), 28, LETTERS[item], `tint ${isOver ? "c4" : unit ? "c0" : "c2"}`);
        }),
        line(
          [
            [x(limit), y - 3],
            [x(limit), y + 31],
          ],
          "thick",
        ),
        text(Math.max(x(limit) + 14, 60), y - 10, unit ? "" : `${mark.name}: ${limit}`, "end small soft"),
      ];
    });

  const reading = (string, place) => {
    const [item, name] = [string[0][place], rover.names[string[0][place]]];
    if (!string[1][place]) return `${name}: not wanted.`;
    return partly(string, place + 1)[item]
      ? `${name}: it fits, so it is packed.`
      : `${name}: it needs ${needs(item)}, so it is skipped.`;
  };

  ksga.labs.rover = {
    buttons: { play: "Watch greed" },
    speed: 0.7,
    opening: Infinity,
    last: () => 8,
    begin: (s) =>
      Object.assign(s, { items: [], news: "Greed starts empty, and tries the most efficient items first. " }),
    step(s) {
      s.items = GREED[0].filter((item) => partly(GREED, s.time)[item]);
      s.news = `${reading(GREED, s.time - 1)} `;
    },
    opened: (s) => Object.assign(s, { items: [2, 3, 4], news: "" }),
    draw(s) {
      const bag = range(8).map((item) => Number(s.items.includes(item)));
      const [profit, greed] = [bag, decode(GREED, rover)].map((x) => dot(x, rover.profits));
      const corner = (item) => [160 * (item % 2), 44 * (item >> 1)];
      const cards = range(8).map((item) => {
        const [x, y] = corner(item);
        return [
          box(x + 2, y + 2, 156, 40, bag[item] ? "c0 tint" : "pale"),
          text(x + 9, y + 14, `${bag[item] ? "✓ " : ""}${rover.names[item]}`, "bold"),
          text(x + 9, y + 31, `profit ${rover.profits[item]}, ${needs(item).replace(" and", ",")}`, "small"),
        ];
      });
      const handles = range(8).map((item) => ({
        at: [corner(item)[0] + 80, corner(item)[1] + 22],
        size: [156, 40],
        isOn: Boolean(bag[item]),
        label: `${rover.names[item]}: profit ${rover.profits[item]}, ${needs(item)}`,
        press: () =>
          Object.assign(s, {
            time: 8,
            news: "",
            items: bag[item] ? s.items.filter((j) => j !== item) : [...s.items, item],
          }),
      }));
      const verdicts = [
        [!fits(bag, rover), "It breaks a limit, so it is not feasible. Take something out."],
        [profit === OPTIMUM, `It earns ${profit}. No bag earns more: you have found the optimum.`],
        [profit > greed, `It earns ${profit}, which beats greed. There is a still better bag.`],
        [true, `It fits, and earns ${profit}. Greed ends with ${greed}.`],
      ];
      return {
        panels: [
          { height: 176, shapes: cards, handles },
          { height: 176, shapes: gauges(s.items, 26, { name: "greed", value: greed }) },
        ],
        says: `${s.news}The bag is ${spell(bag)}.${s.news ? "" : ` ${verdicts.find(([holds]) => holds)[1]}`}`,
      };
    },
  };

  // Chapter 2. A generation is five steps. Seed 0 begins with the chapter's own draws.
  const ONE_FLIP = range(32).map((bit) => (bit === 16 ? 0 : 0.99));
  const IN_THE_TEXT = [0.21, 0.52, 0.9, 0.44, 0, 0, 4.5 / 7, 2.5 / 7, ...ONE_FLIP];
  const bagRow = (bag, row, look) => [
    text(74, 47 + 24 * row, spell(bag), "end small"),
    bag.map((bit, j) => cell(80 + 24 * j, 35 + 24 * row, 24, 24, bit, look(j))),
    text(312, 47 + 24 * row, profitOrZero(bag, rover), "end"),
  ];
  const bagHeading = (title) => [
    text(0, 8, title, "bold"), text(318, 27, "fitness", "end small soft"),
    range(8).map((j) => text(92 + 24 * j, 27, LETTERS[j], "middle small soft")),
  ];

  ksga.labs.generation = {
    buttons: { step: "Step", play: "Play", seed: "New seed" },
    settings: { rate: { label: "flips per child", value: 1, min: 0, max: 4, step: 0.02 } },
    speed: 5,
    stride: ({ time }) => 5 - ((time + 1) % 5),
    opening: 1,
    last: () => 500,
    begin(s) {
      const given = s.seed ? [] : [...IN_THE_TEXT];
      Object.assign(s, {
        source: () => given.shift() ?? s.random(),
        strings: ["ADE", "BGH", "CDFG", "CD"].map(bagOf),
        past: [],
      });
      s.past.push(s.strings.map((bag) => profitOrZero(bag, rover)));
    },
    step(s) {
      // The draws are made at the spin, and kept, so that the rate still counts until the flips.
      if (s.time % 5 === 1) s.numbers = ksga.draws(40, s.source);
      const numbers = [...s.numbers];
      if (s.time % 5 !== 4 && s.time % 5) s.now = sgaGeneration(s.strings, rover, () => numbers.shift(), s.rate);
      if (s.time % 5) return;
      s.strings = s.now.next;
      s.past.push(s.strings.map((bag) => profitOrZero(bag, rover)));
    },
    draw({ time, strings, now, past }) {
      const [phase, fitness] = [time % 5, past.at(-1)];
      const slices = fitness.some(Boolean) ? fitness : [1, 1, 1, 1];
      const wheel = scale(0, sum(slices), 10, 310);
      const old = [
        bagHeading(`Generation ${past.length - 1}`),
        strings.map((bag, i) => bagRow(bag, i, () => `tint c${i}`)),
        text(0, 148, "The wheel, unrolled", "bold"),
        slices.map((slice, i) => {
          const [left, width] = [wheel(sum(slices.slice(0, i))), wheel(slice) - wheel(0)];
          return slice ? cell(left, 188, width, 24, width > 50 ? spell(strings[i]) : "", `tint c${i}`) : "";
        }),
        (phase ? now.spins : []).map((number, i) => {
          const x = wheel(number * sum(slices));
          const apart = sum(now.spins.map((other) => (Math.abs(number - other) < 0.03) * Math.sign(number - other)));
          return [area([[x, 187], [x - 5, 177], [x + 5, 177]], ""), text(x + 5 * apart, 168, i + 1, "middle small")];
        }),
      ];
      const rows = phase ? [pick(strings, now.chosen), now.crossed, now.mutated, now.next][phase - 1] : [];
      const isElite = (i) => phase === 4 && i === 0;
      const source = (i, j) => (isElite(i) ? now.elite : now.chosen[phase > 1 && j >= now.cuts[i >> 1] ? i ^ 1 : i]);
      const flips = phase > 2 ? range(32).filter((k) => now.mutated[k >> 3][k & 7] !== now.crossed[k >> 3][k & 7]) : [];
      const [x, y] = [scale(0, 100, 30, 306), scale(0, OPTIMUM, 222, 164)];
      const young = [
        bagHeading(
          [
            "Next: spin the wheel",
            "1. Spin: the parents",
            "2. Cut: the children",
            "3. Flip: mutation",
            "4. Elite: keep the best",
          ][phase],
        ),
        phase ? rows.map((bag, i) => bagRow(bag, i, (j) => `tint c${source(i, j)}`)) : box(80, 35, 192, 96, "pale"),
        (phase > 1 ? now.cuts : []).map((cut, pair) => {
          const [left, top] = [80 + 24 * cut, 35 + 48 * pair];
          return cut < 8 ? line([[left, top + 24 * isElite(2 * pair)], [left, top + 47]], "thick dashed") : "";
        }),
        flips.map((k) => (isElite(k >> 3) ? "" : box(81 + 24 * (k & 7), 36 + 24 * (k >> 3), 22, 22, "open thick"))),
        text(0, 149, "Best fitness (thick) and mean (thin)", "small"),
        axes(x, y, [0, 50, 100], [0, OPTIMUM], "generation"),
        line(past.map((f, g) => [x(g), y(Math.max(...f))]), "c0 thick"),
        line(past.map((f, g) => [x(g), y(sum(f) / 4)]), "soft"),
      ];
      const summary = (bags) => {
        const [values, kinds] = [bags.map((bag) => profitOrZero(bag, rover)), new Set(bags.map(spell)).size];
        return `a best fitness of ${Math.max(...values)}, a mean of ${sum(values) / 4} and ${plural(kinds, "different bag")}`;
      };
      const cutAt = (cut) => (cut < 8 ? `is cut after ${plural(cut, "bit")}, and swaps tails` : "is not crossed");
      const says = [
        () => `Generation ${past.length - 1} has ${summary(strings)}.`,
        () => `Four spins choose the parents ${rows.map(spell).join(", ")}. A wider slice is hit more often.`,
        () => `The first pair ${cutAt(now.cuts[0])}. The second ${cutAt(now.cuts[1])}.`,
        () => `Mutation flips ${plural(flips.length, "bit")} of the 32. A flipped bit has a frame.`,
        () => `The elite, ${spell(rows[0])}, takes the first place. The new generation has ${summary(rows)}.`,
      ][phase]();
      return { panels: [{ height: 220, shapes: old }, { height: 256, shapes: young }], says };
    },
  };

  // Chapter 3.
  const MOTHER = ["GFACDEHB", "10111011"];
  const column = (place) => 56 + 33 * place;
  const doubleRows = ([order, wishes], y, look, high = 30) =>
    order.map((item, place) => [
      cell(column(place), y, 33, high, LETTERS[item], look(place)),
      cell(column(place), y + high, 33, high, wishes[place], look(place)),
    ]);

  ksga.labs.decoding = {
    buttons: { step: "Step", play: "Play" },
    speed: 0.8,
    opening: Infinity,
    last: () => 8,
    input: () => ({ string: double(...MOTHER) }),
    draw(s) {
      const [[order, wishes], bag] = [s.string, partly(s.string, s.time)];
      const fate = (place) => (place >= s.time ? 0 : !wishes[place] ? 1 : bag[order[place]] ? 2 : 3);
      const shapes = [
        ["item", "wish"].map((name, row) => text(50, 21 + 34 * row, name, "end")),
        doubleRows(s.string, 4, (place) => ["pale", "pale", "c0 tint", "c1 tint"][fate(place)], 34),
        order.map((_, place) =>
          text(column(place) + 16, 86, ["", "–", "in", "skip"][fate(place)], "middle bold small"),
        ),
        [
          ["kg", rover.weights[0]],
          ["W", rover.weights[1]],
          ["profit", rover.profits],
        ].map(([name, numbers], row) => [
          text(50, 114 + 22 * row, name, "end soft"),
          order.map((item, place) => text(column(place) + 16, 114 + 22 * row, numbers[item], "middle soft")),
        ]),
        s.time % 8 ? box(column(s.time - 1), 3, 33, 94, "open thick") : "",
      ];
      const columns = range(8).map((item) => {
        const place = order.indexOf(item);
        const move = (x) => {
          const to = clamp(Math.floor((x - 56) / 33), 0, 7);
          s.string = s.string.map((row) => row.toSpliced(place, 1).toSpliced(to, 0, row[place]));
        };
        return {
          at: [column(place) + 16, 21],
          size: [33, 34],
          stride: 33,
          label: `${rover.names[item]}, in column ${place + 1}`,
          move,
        };
      });
      const switches = order.map((item, place) => ({
        at: [column(place) + 16, 55],
        size: [33, 34],
        isOn: Boolean(wishes[place]),
        label: `Wish for the ${rover.names[item]}`,
        press: () => (wishes[place] ^= 1),
      }));
      const skipped = order.filter((_, place) => fate(place) === 3).map((item) => LETTERS[item]).join(", ");
      const ending = `The string decodes to ${spell(bag)}, which earns ${dot(bag, rover.profits)}. ${skipped ? `There was no room left for ${skipped}.` : "Every wish was granted."}`;
      return {
        panels: [
          { height: 176, shapes, handles: [...columns, ...switches] },
          {
            height: 176,
            shapes: gauges(
              order.filter((item) => bag[item]),
              20,
              { name: "optimum", value: OPTIMUM },
            ),
          },
        ],
        says:
          s.time === 8
            ? ending
            : s.time
              ? reading(s.string, s.time - 1)
              : "The bag is empty, with 20 kg and 20 W of room. We read from the left.",
      };
    },
  };

  ksga.labs.pmx = {
    buttons: { step: "Step" },
    settings: {
      one: { label: "one end", value: 3, min: 1, max: 8, step: 1, digits: 0 },
      other: { label: "other end", value: 5, min: 1, max: 8, step: 1, digits: 0 },
    },
    opening: 1,
    last: ({ one, other }) => Math.abs(one - other) + 1,
    draw({ one, other, time }) {
      const [mother, father] = [double(...MOTHER), double("DCGEABFH", "11110101")];
      const [start, stop] = [Math.min(one, other) - 1, Math.max(one, other)];
      const here = start + time - 1;
      const [before, child] = [here, here + 1].map((end) => pmxChild(mother, father, start, end));
      const there = time ? before[0].indexOf(father[0][here]) : -1;
      const named = (name, string, y, look) => [
        text(50, y + 26, name, "end"),
        doubleRows(string, y, look, 26),
        box(column(start), y - 1, 33 * (stop - start) - 1, 54, "open thick dashed"),
      ];
      const isHis = (end) => (place) => (place >= start && place < end ? "c1 tint" : "c0 tint");
      const parents = [named("mother", mother, 4, () => "c0 tint"), named("father", father, 92, () => "c1 tint")];
      const [a, b] = [here, there].map((place) => column(place) + 16);
      const arrows = [line([[b, 59], [a, 89]], "c1 thick"), a === b ? "" : line([[a, 59], [b, 89]], "c0 thick")];
      const swap = [
        named(time ? "before" : "child", before, 4, isHis(here)),
        time ? [named("after", child, 92, isHis(here + 1)), arrows] : "",
      ];
      const [his, hers] = [father, before].map(([order]) => LETTERS[order[here]]);
      const action =
        his === hers
          ? "The child has it there already."
          : `The child has ${his} in column ${there + 1}, so it swaps ${his} with ${hers}.`;
      const ending = here + 1 === stop ? " The child is finished, and still lists every item once." : "";
      return {
        panels: [
          { height: 150, shapes: parents },
          { height: 150, shapes: swap },
        ],
        says: time
          ? `In column ${here + 1} the father has ${his}. ${action} ${his} takes the father's wish.${ending}`
          : "The child starts as a copy of its mother. The dashed frame is the segment.",
      };
    },
  };
}
