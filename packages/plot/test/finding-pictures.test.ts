import { planFindingPictures } from '@nagumo/plot';
import { expect, test } from 'vitest';
import { readGif, readPng } from './frames';

const axes = ['x', 'y', 'z'].map((name) => ({ name, range: [-10, 10] }));
const isBlue = (colour) => (colour & 255) > (colour >> 16) + 40;
const isOrange = (colour) => colour >> 16 > (colour & 255) + 40;

/** A blue bar along x, and an orange one along y at the given height. */
const bars = (time, height) => ({
  time,
  curves: [
    {
      id: 1,
      closed: false,
      points: [
        [-5, 0, 0],
        [5, 0, 0],
      ],
    },
    {
      id: 2,
      closed: false,
      points: [
        [0, -8, height],
        [0, 8, height],
      ],
    },
  ],
});

function draw(moments) {
  const findings = { summary: {}, curves: { description: 'bars', moments } };
  const pictures = planFindingPictures({ axes }, findings, { stem: 'bars', title: 'Bars' });
  return Object.fromEntries(pictures.map((picture) => [picture.name, picture.draw()]));
}

test('curves are drawn to scale, and the nearer one hides the other', () => {
  const fromAbove = (picture, isWanted) =>
    picture.find((colour, x) => isWanted(colour) && x < picture.width / 2);
  const [over, under] = readGif(draw([bars(0, 3), bars(1, -3)])['bars.gif']);
  const [blue, orange] = [isBlue, isOrange].map((isWanted) => fromAbove(over, isWanted));
  expect((blue.width - blue.height) / (orange.height - orange.width)).toBeCloseTo(10 / 16, 1);
  expect(fromAbove(under, isBlue).count).toBeGreaterThan(blue.count + 20);
  expect(fromAbove(under, isOrange).count).toBeLessThan(orange.count - 20);
});

test('the still shows the last curves that there were, and one moment makes no film', () => {
  const still = draw([bars(0, 3), { time: 1, curves: [] }])['bars.png'];
  expect(readPng(still).find(isOrange).count).toBeGreaterThan(1000);
  expect(draw([bars(0, 3)])['bars.gif']).toBeUndefined();
});
