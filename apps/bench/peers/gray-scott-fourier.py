"""Gray-Scott on a periodic square, by Fourier modes and ETDRK4 (Cox and Matthews 2002).

Diffusion is the linear part. Transforms are real, and the arithmetic between them is done in
place. Arguments: NODES STEPS DT. Writes raw doubles: the seconds, then u and v.
"""

import sys
import time

import numpy as np
from scipy import fft

SIDE, DIFFUSION, FEED, KILL = 2.5, (2e-5, 1e-5), 0.04, 0.06
CONTOUR_POINTS = 16


def weights(z, dt):
    """Means over a circle round z avoid cancellation (Kassam and Trefethen 2005)."""
    r = z[..., None] + np.exp(1j * np.pi * (np.arange(CONTOUR_POINTS) + 0.5) / CONTOUR_POINTS)
    e = np.exp(r)
    on_circle = (
        (np.exp(r / 2) - 1) / r,
        (e * (r * r - 3 * r + 4) - r - 4) / r**3,
        2 * (e * (r - 2) + r + 2) / r**3,
        (e * (4 - r) - r * r - 3 * r - 4) / r**3,
    )
    means = [dt * values.mean(axis=-1).real for values in on_circle]
    # Spectra are viewed as real arrays, so that a weight costs no complex product.
    return [np.repeat(values, 2, axis=-1) for values in (np.exp(z / 2), *means)]


def to_modes(values):
    return fft.rfft2(values).view(float)


def to_values(spectrum):
    """Destroys the spectrum. Axis by axis, since irfft2 would copy it first."""
    columns = fft.ifft(spectrum.view(complex), axis=0, overwrite_x=True)
    return fft.irfft(columns, len(columns), axis=1)


def rates(stages, conversion):
    u, v = map(to_values, stages)
    np.multiply(v, v, out=conversion)
    conversion *= u
    u *= -FEED
    u += FEED
    u -= conversion
    v *= -(FEED + KILL)
    v += conversion
    return to_modes(u), to_modes(v)


class Field:
    """Each `after` method takes a stage's rate, which it destroys, and sets the next stage."""

    def __init__(self, values, z, dt):
        self.decay, self.half_weight, self.first, self.middle, self.last = weights(z, dt)
        self.spectrum = to_modes(values)
        self.decayed, self.stage, self.third, self.work = np.empty((4, *self.spectrum.shape))
        self.stage[:] = self.spectrum

    def gather(self, weight, rate):
        rate *= weight
        self.spectrum += rate

    def after_first(self, rate):
        np.multiply(self.decay, self.spectrum, out=self.decayed)
        np.multiply(self.half_weight, rate, out=self.work)
        np.add(self.decayed, self.work, out=self.stage)
        np.multiply(self.decay, self.stage, out=self.third)
        self.third -= self.work
        np.multiply(self.decay, self.decayed, out=self.spectrum)
        self.gather(self.first, rate)

    def after_second(self, rate):
        np.multiply(self.half_weight, rate, out=self.stage)
        self.stage += self.decayed
        self.gather(self.middle, rate)

    def after_third(self, rate):
        np.multiply(self.half_weight, rate, out=self.work)
        np.add(self.third, self.work, out=self.stage)
        self.stage += self.work
        self.gather(self.middle, rate)

    def after_fourth(self, rate):
        self.gather(self.last, rate)
        self.stage[:] = self.spectrum


def main():
    nodes, steps, dt = int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])
    x = np.arange(nodes) * SIDE / nodes
    bump = 1 / (1 + 80 * ((x - 1.2) ** 2 + 2 * (x[:, None] - 1.3) ** 2))
    kx = 2 * np.pi * fft.rfftfreq(nodes, SIDE / nodes)
    ky = 2 * np.pi * fft.fftfreq(nodes, SIDE / nodes)
    laplacian = -(kx**2 + ky[:, None] ** 2)
    fields = [
        Field(values, dt * diffusion * laplacian, dt)
        for values, diffusion in zip((1 - bump / 2, bump / 4), DIFFUSION)
    ]
    conversion = np.empty_like(bump)
    stages = (Field.after_first, Field.after_second, Field.after_third, Field.after_fourth)

    start = time.perf_counter()
    for _ in range(steps):
        for advance in stages:
            for field, rate in zip(fields, rates([field.stage for field in fields], conversion)):
                advance(field, rate)
    answer = [to_values(field.stage).ravel() for field in fields]
    seconds = time.perf_counter() - start
    sys.stdout.buffer.write(np.concatenate([[seconds], *answer]).tobytes())


main()
