// minpoly conform --field 2 --field 998244353 --command "node examples/line_protocol.js"
const readline = require("node:readline");

// Algorithm 3.1 over GF(p). It returns a characteristic polynomial, the constant first.
function minimalPolynomial(s, p) {
  let [C, B, b, e] = [[1n], [], 1n, -1];
  const shift = (f, k) => Array(Math.max(k, 0)).fill(0n).concat(f);
  for (let i = 1; i <= s.length; i++, e--) {
    const c = C.reduce((sum, u, j) => sum + u * s[i - C.length + j], 0n) % p;
    if (c === 0n) continue;
    const other = shift(B, e);
    const next = shift(C, -e).map((u, j) => (b * u - c * (other[j] ?? 0n)) % p);
    if (e < 0) [B, b, e] = [C, c, -e];
    C = next;
  }
  return C;
}

function isSmallPrime(q) {
  if (q < 2 || q > 2 ** 40) return false;
  for (let k = 2; k * k <= q; k++) if (q % k === 0) return false;
  return true;
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const [q, , ...terms] = line.trim().split(" ");
  if (!isSmallPrime(Number(q))) return console.log("unsupported");
  console.log(minimalPolynomial(terms.map(BigInt), BigInt(q)).join(" "));
});
