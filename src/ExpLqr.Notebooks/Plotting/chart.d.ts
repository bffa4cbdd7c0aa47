/** The part of plotly.js that chart.js calls. */
interface PlotlyLibrary {
  newPlot(target: HTMLElement, figure: object): void;
  react(target: HTMLElement, figure: object): void;
  relayout(target: HTMLElement, layout: object): void;
  update(target: HTMLElement, traces: object, layout: object): void;
}

/** An element that plotly.js has drawn in. */
interface PlotlyTarget extends HTMLElement {
  layout: PlotlyLayout;
  on(event: 'plotly_sliderchange', handler: (event: { slider: PlotlySlider }) => void): void;
}

interface PlotlyFigure {
  data: { xaxis: string; yaxis: string; visible: boolean; colorbar?: object }[];
  layout: PlotlyLayout;
}

interface PlotlyLayout {
  [axis: `${'x' | 'y'}axis${string}`]: { domain: [number, number] } | undefined;
  meta?: { narrow?: PlotlyLayout; dark?: Record<string, string> };
  dragmode?: false;
  sliders?: PlotlySlider[];
}

interface PlotlySlider {
  name?: string;
  active: number;
  currentvalue: { prefix: string };
  steps: { label: string; args: [{ visible: boolean[] }, object] }[];
}

interface Window {
  explqrPlotly?: PlotlyLibrary;
}
