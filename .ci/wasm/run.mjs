// usage: node run.mjs MODULE.wasm
// Runs programs in the module. Long results are checked against JavaScript's own integers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

// With no imports, so the library needs nothing of its host.
const { exports: wasm } = (await WebAssembly.instantiate(readFileSync(process.argv[2]))).instance;

function evaluate(language, program) {
  const text = (length) => {
    const address = wasm.text(length); // This may replace the memory's buffer.
    return new Uint8Array(wasm.memory.buffer, address, length);
  };
  const bytes = new TextEncoder().encode(program);
  text(bytes.length).set(bytes);
  const output = new TextDecoder().decode(text(wasm.evaluate(language === "dc")));
  return output.replaceAll("\\\n", "").trimEnd();
}

const programs = [
  ["bc", "scale = 50; 4 * a(1)", "3.14159265358979323846264338327950288419716939937508"],
  ["bc", "e(1); l(2); s(1)", "2.71828182845904523536\n.69314718055994530941\n.84147098480789650665"],
  ["bc", "scale = 60; sqrt(2)", "1.414213562373095048801688724209698078569671875376948073176679"],
  ["bc", "define f(n) { if (n < 2) return n; return f(n - 1) + f(n - 2) }\nf(20)", "6765"],
  ["bc", "for (i = 0; i < 999; i++) a[i * 9999] = i; a[9999 * 998]", "998"],
  ["bc", "obase = 16; 3^700", (3n ** 700n).toString(16).toUpperCase()],
  ["bc", "scale = 0; (7^300 * 3^400) % (2^255 - 19)", `${(7n ** 300n * 3n ** 400n) % (2n ** 255n - 19n)}`],
  ["bc", "scale = 80; x = 22 / 7; x * x", `${((22n * 10n ** 80n) / 7n) ** 2n / 10n ** 80n}`.replace(/^9/, "9.")],
  // Large enough that another system would share it between threads.
  ["bc", "7^200000", `${7n ** 200000n}`],
  // Deep text is translated on a thread with a large stack, and here there is none.
  ["bc", `${"(".repeat(20)}5${")".repeat(20)}`, "5"],
  ["bc", `${"(".repeat(500)}5${")".repeat(500)}`, /nesting this deep/],
  ["bc", "2\n1 / 0", /^2\n.*divide by zero/i],
  ["bc", "1 +* 2", /syntax error/],
  ["dc", "[d 1 - d 1 <f *]sf 25 lfx p", "15511210043330985984000000"],
];
for (const [language, program, wanted] of programs) {
  const check = wanted instanceof RegExp ? assert.match : assert.equal;
  check(evaluate(language, program), wanted, `${language}: ${program}`);
}
console.log(`${programs.length} programs pass in WebAssembly`);
