/** Where room is short. A package name, which has no class in it, stays whole. */
export function withoutPackages(name: string): string {
  return name.replace(/(?<![\w.])(?:[a-z]\w*\.)+(?=[A-Z])/g, '');
}
