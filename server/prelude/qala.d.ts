declare module "*.qala" {
  const text: string;
  export default text;
}
