// Runs before a program of `mochi_eval`, on each of its threads.

const fs = require("node:fs");
const process = require("node:process");
const tty = require("node:tty");

// The runtime holds lines back unless they go to a terminal, and a program that is killed at a
// limit would lose them.
const { fstatSync } = fs;
fs.fstatSync = (descriptor, options) =>
  Object.assign(
    fstatSync(descriptor, options),
    descriptor === 1 && { isCharacterDevice: () => true },
  );
tty.isatty = (descriptor) => descriptor === 1;

// The permission model refuses these calls on any descriptor, and `save` makes all three. By path
// the first two are allowed; the third has no such form.
const { openSync } = fs;
const paths = new Map();
fs.openSync = (path, ...options) => {
  const descriptor = openSync(path, ...options);
  paths.set(descriptor, path);
  return descriptor;
};
fs.fchmodSync = (descriptor, mode) => fs.chmodSync(paths.get(descriptor), mode);
fs.fchownSync = (descriptor, user, group) =>
  fs.chownSync(paths.get(descriptor), user, group);
fs.fsyncSync = () => {};

// The permission model of Node 22 and 24 leaves the network open.
if (!process.env.MOCHI_ALLOW_NETWORK) delete globalThis.fetch;
