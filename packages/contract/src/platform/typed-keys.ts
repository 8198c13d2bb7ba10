/** `Object.keys` for a table that the code itself has written out, and that so has no keys beyond those of its type. */
export const keysOf = <Table extends object>(table: Table): (keyof Table & string)[] =>
  Object.keys(table).filter((key): key is keyof Table & string => key in table);
