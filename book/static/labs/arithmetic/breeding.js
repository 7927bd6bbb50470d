// Chapters 1 to 4. Each function follows the one of the same name in ksga/chapters.
{
  const { range, sum, dot, pick, argmax, bestFirst, distances, draws, shuffled } = ksga;

  const rover = {
    profits: [10, 4, 18, 15, 12, 14, 19, 7],
    weights: [[2, 1, 6, 6, 3, 8, 9, 3], [4, 2, 8, 6, 5, 7, 5, 2]],
    capacities: [20, 20],
    names: ["Altimeter", "Barometer", "Camera", "Drill", "Electrometer", "Furnace", "Gravimeter", "Hygrometer"],
  };

  const fits = (bag, { weights, capacities }) => weights.every((row, r) => dot(row, bag) <= capacities[r]);
  const profitOrZero = (bag, problem) => (fits(bag, problem) ? dot(problem.profits, bag) : 0);

  const decode = ([order, wishes], problem) => {
    let bag = problem.profits.map(() => 0);
    order.forEach((item, place) => {
      if (wishes[place] && fits(bag.with(item, 1), problem)) bag = bag.with(item, 1);
    });
    return bag;
  };

  // Greed is the decoder, wishing for every item in this order.
  const greedyOrder = ({ profits, weights, capacities }) =>
    bestFirst(profits.map((profit, j) => profit / sum(weights.map((row, r) => row[j] / capacities[r]))));

  const randomStrings = (size, n, random) => range(size).map(() => range(n).map(() => Number(random() < 0.5)));

  const spin = (fitness, numbers) => {
    let total = 0;
    const edges = fitness.map((slice) => (total += fitness.some(Boolean) ? slice : 1));
    return numbers.map((number) => edges.findIndex((edge) => edge > number * total));
  };

  // A pair that is not crossed has its cut at n, the very end.
  const drawCuts = (pairs, n, random) => {
    const [tosses, places] = [draws(pairs, random), draws(pairs, random)];
    return tosses.map((toss, pair) => (toss < 0.9 ? 1 + Math.floor(places[pair] * (n - 1)) : n));
  };
  const swapTails = (parents, cuts) =>
    parents.map((parent, i) => parent.map((bit, j) => (j >= cuts[i >> 1] ? parents[i ^ 1][j] : bit)));
  const flip = (strings, random, rate) =>
    strings.map((string) => string.map((bit) => bit ^ (random() < rate / string.length)));

  const breed = (parents, random, rate) => {
    const cuts = drawCuts(parents.length >> 1, parents[0].length, random);
    const crossed = swapTails(parents, cuts);
    return { cuts, crossed, mutated: flip(crossed, random, rate) };
  };

  // One generation of SGA, with all that happens on the way.
  const sgaGeneration = (strings, problem, random, rate) => {
    const fitness = strings.map((string) => profitOrZero(string, problem));
    const spins = draws(strings.length, random);
    const chosen = spin(fitness, spins);
    const bred = breed(pick(strings, chosen), random, rate);
    const elite = argmax(fitness);
    return { strings, fitness, spins, chosen, ...bred, elite, next: bred.mutated.with(0, strings[elite]) };
  };

  const pmxChild = (mother, father, start, stop) => {
    const [order, wishes] = mother.map((row) => [...row]);
    for (let here = start; here < stop; here++) {
      const there = order.indexOf(father[0][here]);
      [order[there], wishes[there]] = [order[here], wishes[here]];
      [order[here], wishes[here]] = [father[0][here], father[1][here]];
    }
    return [order, wishes];
  };

  const expectedValue = (fitness, random) => {
    const mean = sum(fitness) / fitness.length;
    const expected = fitness.map((value) => (mean ? value / mean : 1));
    const whole = expected.map((copies) => Math.floor(copies + 1e-9));
    const certain = whole.flatMap((copies, i) => Array(copies).fill(i));
    const fractions = expected.map((copies, i) => Math.max(copies - whole[i], 0));
    const lucky = spin(fractions, draws(fitness.length - certain.length, random));
    return shuffled([...certain, ...lucky], random);
  };

  // Eq. 2.2 and 2.4.
  const sharingFunction = (d, sigma, alpha) => (d < sigma ? 1 - (d / sigma) ** alpha : 0);
  const nicheCounts = (points, sigma, alpha) =>
    distances(points).map((row) => sum(row.map((d) => sharingFunction(d, sigma, alpha))));

  const position = (bits) => bits.reduce((number, bit) => 2 * number + bit, 0) / 2 ** bits.length;
  const equalPeaks = ([x]) => Math.sin(5 * Math.PI * x) ** 6;

  // One generation of chapter 4's `run_ga`. With no sigma, nothing is shared.
  const sharedGeneration = (strings, { point, height }, sigma, random) => {
    const points = strings.map(point);
    const counts = sigma ? nicheCounts(points, sigma, 1) : points.map(() => 1);
    const fitness = points.map((p, i) => height(p) / counts[i]);
    return breed(pick(strings, expectedValue(fitness, random)), random, 0.02).mutated;
  };

  Object.assign(ksga, {
    rover, fits, profitOrZero, decode, greedyOrder, randomStrings, flip, breed, sgaGeneration,
    pmxChild, sharingFunction, nicheCounts, position, equalPeaks, sharedGeneration,
  });
}
