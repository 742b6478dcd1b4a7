// The package ships no types; this is the part of it that Isogal calls.
declare module "ml-regression" {
  export class SimpleLinearRegression {
    constructor(x: ArrayLike<number>, y: ArrayLike<number>);
    slope: number;
    intercept: number;
  }
}
