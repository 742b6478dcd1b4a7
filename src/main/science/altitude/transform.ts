import FFT from "fft.js";

export function powerOfTwoFrom(count: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(count, 4)));
}

/** Of complex numbers, each as its real and then its imaginary part. */
export interface Transform {
  size: number;
  forward(output: Float64Array, input: Float64Array): void;
  /** Undoes `forward`. */
  inverse(output: Float64Array, input: Float64Array): void;
}

/**
 * The shortest Fourier transform of at least `least` points, made of one, three or five of the library's. It has only
 * powers of two, which would make a grid of 2,100 a side four times the work.
 */
export function createTransform(least: number): Transform {
  const [{ ways, part }] = [1, 3, 5]
    .map((count) => ({ ways: count, part: powerOfTwoFrom(least / count) }))
    .sort((a, b) => a.ways * a.part - b.ways * b.part);
  const size = ways * part;
  const fft = new FFT(part);
  const [picked, spectra] = [new Float64Array(2 * part), new Float64Array(2 * size)];
  const spectrumOfWay = Array.from({ length: ways }, (_, way) =>
    spectra.subarray(2 * part * way, 2 * part * (way + 1)),
  );
  const cosines = new Float64Array(size).map((_, step) => Math.cos((2 * Math.PI * step) / size));
  const sines = new Float64Array(size).map((_, step) => -Math.sin((2 * Math.PI * step) / size));

  /** With the two parts of each number exchanged, going in and coming out, it is the inverse. */
  function transform(output: Float64Array, input: Float64Array, real: 0 | 1, scale: number): void {
    const imaginary = 1 - real;
    for (let way = 0; way < ways; way++) {
      for (let index = 0; index < part; index++) {
        picked[2 * index] = scale * input[2 * (index * ways + way) + real];
        picked[2 * index + 1] = scale * input[2 * (index * ways + way) + imaginary];
      }
      fft.transform(spectrumOfWay[way], picked);
    }
    combine(output, real, imaginary);
  }

  /** The sum over the ways of spectrum × turnʷᵃʸ, by Horner's rule. */
  function combine(output: Float64Array, real: number, imaginary: number): void {
    for (let wave = 0; wave < size; wave++) {
      const own = 2 * (wave & (part - 1));
      const cosine = cosines[wave];
      const sine = sines[wave];
      let at = own + 2 * part * (ways - 1);
      let sumReal = spectra[at];
      let sumImaginary = spectra[at + 1];
      for (at -= 2 * part; at >= 0; at -= 2 * part) {
        const turnedReal = cosine * sumReal - sine * sumImaginary;
        sumImaginary = cosine * sumImaginary + sine * sumReal + spectra[at + 1];
        sumReal = turnedReal + spectra[at];
      }
      output[2 * wave + real] = sumReal;
      output[2 * wave + imaginary] = sumImaginary;
    }
  }

  return {
    size,
    forward: (output, input) => transform(output, input, 0, 1),
    inverse: (output, input) => transform(output, input, 1, 1 / size),
  };
}
