/** The comparisons of internal/lesson. */
declare module "go:lessons" {
  export const studies: Record<string, { label: string }[]>;
}
