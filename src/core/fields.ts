/**
 * Whether `name` is data of `object`: its own, or inherited from a class or prototype of the user's. What every
 * object inherits, such as `toString` and `constructor`, is not.
 */
export function has_field(object: object, name: string): boolean {
  if (!(name in object)) return false;
  if (!(name in Object.prototype) || Object.hasOwn(object, name)) return true;
  // The root of the chain is Object.prototype, if perhaps another realm's.
  const link = Object.getPrototypeOf(object);
  return name !== 'constructor' && Boolean(link && Object.getPrototypeOf(link)) && has_field(link, name);
}
