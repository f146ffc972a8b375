/** The headers that every PLASMA system has. */
export const STANDARD_HEADERS = ['cmdsys', 'conio', 'fileio', 'args', 'longjmp'].map(
  (name) => `inc/${name}.plh`,
);
