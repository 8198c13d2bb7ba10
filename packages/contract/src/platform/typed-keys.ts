/** A typed `Object.keys`. It is only safe for object literals, which have no keys beyond those of their type. */
export const keysOf = <Table extends object>(table: Table): (keyof Table & string)[] =>
  Object.keys(table).filter((key): key is keyof Table & string => key in table);
