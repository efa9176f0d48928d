import type { LineTerm } from '@nagumo/core';
import {
  gaussRule,
  LineProgram,
  type AxisScheme,
  type Interpolant,
} from '@nagumo/numerics/internal';
import { cellBasis } from './cell-basis.js';
import { breakpointsOf, type Mesh } from './mesh.js';

/** A point of a cell, at ξ in [−1, 1]. */
interface Site {
  readonly cell: number;
  readonly xi: number;
}

/**
 * A C¹ spline of degree r, held by its values at the r − 1 Gauss points of each cell, and on the
 * walls. With A and B the basis and its derivative at these nodes, a derivative is BA⁻¹.
 */
export function splineScheme(mesh: Mesh, periodic: boolean): AxisScheme {
  const { degree, nodes: size } = mesh;
  const breakpoints = breakpointsOf(mesh);
  const halves = breakpoints.slice(1).map((end, cell) => (end - breakpoints[cell]) / 2);
  const cells = halves.length;
  const rule = gaussRule(degree - 1);

  const gaussSites = halves.flatMap((half, cell) =>
    rule.map(({ point: xi, weight }) => ({
      cell,
      xi,
      position: breakpoints[cell] + half * (1 + xi),
      weight: half * weight,
    })),
  );
  const lowerWall = { cell: 0, xi: -1, position: breakpoints[0], weight: 0 };
  const upperWall = { cell: cells - 1, xi: 1, position: breakpoints[cells], weight: 0 };
  const sites = periodic ? gaussSites : [lowerWall, ...gaussSites, upperWall];

  /** A derivative at a site, in terms of the coefficients. Those of slopes are scaled to a cell. */
  function inCoefficients({ cell, xi }: Site, order: number): LineTerm[] {
    const next = periodic ? (cell + 1) % cells : Math.min(cell + 1, cells - 1);
    return cellBasis(degree, xi).map((jet, k) => ({
      source: (cell * (degree - 1) + k) % size,
      weight:
        (jet[order] * (k === degree ? halves[cell] / halves[next] : 1)) / halves[cell] ** order,
    }));
  }

  const program = new LineProgram(size);
  const coefficients = program.solve(
    sites.map((site, node) => ({
      left: inCoefficients(site, 0),
      right: [{ source: node, weight: 1 }],
    })),
  );
  const inValues = (site: Site, order: number): LineTerm[] =>
    inCoefficients(site, order).map(({ source, weight }) => ({
      source: coefficients[source],
      weight,
    }));

  function interpolant(position: number): Interpolant {
    const cell = Math.max(
      0,
      halves.findLastIndex((_, i) => breakpoints[i] <= position),
    );
    const xi = (position - breakpoints[cell]) / halves[cell] - 1;
    return program.interpolantOf(inValues({ cell, xi }, 0));
  }

  return {
    nodes: Float64Array.from(sites, ({ position }) => position),
    weights: Float64Array.from(sites, ({ weight }) => weight),
    derivative: (order) => program.mapOf(sites.map((site) => inValues(site, order))),
    interpolant,
  };
}
