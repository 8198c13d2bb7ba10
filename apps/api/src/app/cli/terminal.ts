const BAR_WIDTH = 30;

export const print = (text: string): void => void process.stdout.write(`${text}\n`);

/** Draws a bar on a terminal. When the output is a file, it prints one line for each quarter of the work. */
export function progressBar(label: string): { show(fraction: number): void; finish(): void } {
  let quarter = -1;
  return {
    show(fraction) {
      const filled = Math.round(fraction * BAR_WIDTH);
      const line = `${label} [${"#".repeat(filled)}${"-".repeat(BAR_WIDTH - filled)}] ${Math.floor(fraction * 100)}%`;
      if (process.stderr.isTTY) process.stderr.write(`\r${line}`);
      else if (Math.floor(fraction * 4) > quarter) process.stderr.write(`${line}\n`);
      quarter = Math.floor(fraction * 4);
    },
    finish() {
      if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    },
  };
}

/** Resolves at Ctrl+C or a request to terminate. */
export const stopSignal = (): Promise<unknown> =>
  new Promise((resolve) => {
    // The listeners are never removed, because the signal can arrive twice: from the terminal and again from npm.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });
