// Quadrature and search for the explorers. Nothing here knows any model.
const numerics = (() => {
  const CELLS = 16;

  // Gauss-Legendre nodes and weights on [0, 1], by Newton's method on the Legendre polynomial.
  function gaussLegendre(n) {
    const nodes = [];
    const weights = [];
    for (let i = 0; i < n; i++) {
      let x = Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
      let slope;
      for (let step = 0; step < 8; step++) {
        let [before, value] = [1, x];
        for (let k = 2; k <= n; k++) {
          [before, value] = [value, ((2 * k - 1) * x * value - (k - 1) * before) / k];
        }
        slope = (n * (x * value - before)) / (x * x - 1);
        x -= value / slope;
      }
      nodes.push((1 - x) / 2);
      weights.push(1 / ((1 - x * x) * slope * slope));
    }
    return [nodes, weights];
  }
  const [nodes, weights] = gaussLegendre(16);

  function integrate(f, low, high) {
    if (low === high) return 0;
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) sum += weights[i] * f(low + (high - low) * nodes[i]);
    return sum * (high - low);
  }

  const at = (low, high, i) => (i >= CELLS ? high : low + ((high - low) * Math.max(i, 0)) / CELLS);

  // The Illinois method: false position, halving the value at an end that has not moved.
  function refine(f, a, fa, b, fb) {
    for (let step = 0, side = 0; step < 100 && b - a > 1e-14 * Math.abs(b); step++) {
      let x = (a * fb - b * fa) / (fb - fa);
      if (!(x > a && x < b) || step % 4 === 3) x = (a + b) / 2;
      const fx = f(x);
      if (fx === 0) return x;
      if (fx < 0) {
        if (side < 0) fb /= 2;
        [a, fa, side] = [x, fx, -1];
      } else {
        if (side > 0) fa /= 2;
        [b, fb, side] = [x, fx, 1];
      }
    }
    return (a + b) / 2;
  }

  // The first point at which f rises through zero, or NaN.
  function root(f, low, high) {
    if (!(low <= high)) return NaN;
    let before = f(low);
    for (let i = 1; i <= CELLS; i++) {
      const value = f(at(low, high, i));
      if (before <= 0 && value >= 0) {
        return refine(f, at(low, high, i - 1), before, at(low, high, i), value);
      }
      before = value;
    }
    return NaN;
  }

  // The least point, ends included: the best of a grid, then golden sections around it.
  function argmin(f, low, high) {
    if (!(low < high)) return Number.isFinite(high) ? low : NaN;
    let [best, least] = [0, Infinity];
    for (let i = 0; i <= CELLS; i++) {
      const value = f(at(low, high, i));
      if (value < least) [best, least] = [i, value];
    }
    const ratio = (Math.sqrt(5) - 1) / 2;
    let [a, b] = [at(low, high, best - 1), at(low, high, best + 1)];
    let [c, d] = [b - ratio * (b - a), a + ratio * (b - a)];
    let [fc, fd] = [f(c), f(d)];
    for (let step = 0; step < 40; step++) {
      if (fc < fd) {
        [b, d, fd] = [d, c, fc];
        fc = f((c = b - ratio * (b - a)));
      } else {
        [a, c, fc] = [c, d, fd];
        fd = f((d = a + ratio * (b - a)));
      }
    }
    if (fc < least) return c;
    return Number.isFinite(least) ? at(low, high, best) : NaN;
  }

  return { integrate, root, argmin };
})();
