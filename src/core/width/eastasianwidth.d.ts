declare module 'eastasianwidth' {
  const eastasianwidth: { eastAsianWidth(character: string): 'F' | 'H' | 'W' | 'Na' | 'A' | 'N' };
  export default eastasianwidth;
}
