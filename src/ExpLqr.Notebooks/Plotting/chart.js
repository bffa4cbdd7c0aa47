// Draws every chart in the page that is not drawn yet. Each chart carries this script, and so does the copy of
// plotly.js.
(function () {
  'use strict';

  // VS Code never runs the script in an output that is off screen, so a chart cannot count on the set-up cell's.
  // It may load a file from its notebook's folder. The second path is the same file, seen from an executed copy.
  const libraryPaths = ['.explqr/plotly.js', '../../notebooks/.explqr/plotly.js'];
  const waitingCharts = '.explqr-chart:not([data-drawn])';

  // Below this width in pixels, panels side by side would overprint.
  const leastWideWidth = 560;

  /**
   * The figure as it is drawn at a width, with its slider at a stop. A chart that is not the library's has one layout
   * only.
   * @param {string} json
   * @param {boolean} isNarrow
   * @param {number | undefined} stop
   */
  function laidOut(json, isNarrow, stop) {
    /** @type {PlotlyFigure} */
    const figure = JSON.parse(json);
    const narrow = isNarrow ? figure.layout.meta?.narrow : undefined;
    if (narrow) {
      figure.layout = narrow;
      for (const trace of figure.data) {
        const across = narrow[`xaxis${trace.xaxis.slice(1)}`]?.domain;
        const up = narrow[`yaxis${trace.yaxis.slice(1)}`]?.domain;
        if (trace.colorbar && across && up)
          Object.assign(trace.colorbar, { x: across[1], y: (up[0] + up[1]) / 2, len: up[1] - up[0] });
      }
    }
    const slider = ownSlider(figure.layout);
    const step = stop === undefined ? undefined : slider?.steps[stop];
    if (slider && step && stop !== undefined) {
      slider.active = stop;
      figure.data.forEach((trace, index) => { trace.visible = step.args[0].visible[index]; });
      Object.assign(figure.layout, step.args[1]);
    }
    return {
      ...figure,
      config: { displaylogo: false, typesetMath: false, modeBarButtonsToRemove: ['select2d', 'lasso2d'] }
    };
  }

  /** @param {PlotlyLayout} layout */
  function ownSlider(layout) {
    const slider = layout.sliders?.[0];
    return slider?.name === 'explqr' ? slider : undefined;
  }

  /**
   * The slider of plotly.js takes no keys, so an unseen one of the browser's own stands behind it.
   * @param {PlotlyTarget} target
   * @param {PlotlySlider} slider
   * @param {PlotlyLibrary} plotly
   */
  function keyboardSlider(target, slider, plotly) {
    const input = Object.assign(document.createElement('input'), {
      type: 'range', min: '0', max: `${slider.steps.length - 1}`
    });
    const plain = (/** @type {string} */ html) =>
      new DOMParser().parseFromString(html, 'text/html').body.textContent ?? '';
    const moveTo = (/** @type {number} */ stop) => {
      input.value = `${stop}`;
      input.setAttribute('aria-valuetext', plain(slider.steps[stop].label));
    };
    moveTo(slider.active);
    input.setAttribute('aria-label', plain(slider.currentvalue.prefix));
    input.setAttribute('data-lm-suppress-shortcuts', 'true');
    input.style.cssText = 'position:absolute;top:0;width:1px;height:1px;margin:0;opacity:0';
    input.onfocus = () => { target.style.outline = '2px solid #1673d8'; };
    input.onblur = () => { target.style.outline = ''; };
    input.onkeydown = (event) => {
      // A notebook would take these keys to move between its cells.
      if (/^(Arrow|Page|Home|End)/.test(event.key)) event.stopPropagation();
    };
    input.oninput = () => {
      const stop = input.valueAsNumber;
      const [traces, layout] = (ownSlider(target.layout) ?? slider).steps[stop].args;
      moveTo(stop);
      plotly.update(target, traces, { ...layout, 'sliders[0].active': stop });
    };
    target.on('plotly_sliderchange', (event) => { moveTo(event.slider.active); });
    return input;
  }

  /**
   * @param {Element} chart
   * @param {PlotlyLibrary} plotly
   */
  function draw(chart, plotly) {
    const json = chart.querySelector('script[data-explqr-figure]')?.textContent;
    const target = /** @type {PlotlyTarget | null} */ (chart.querySelector('div'));
    if (!json || !target) return;
    chart.setAttribute('data-drawn', '');
    target.textContent = '';
    const isNarrow = (/** @type {number} */ pixels) => pixels > 0 && pixels < leastWideWidth;
    let width = target.clientWidth;
    const figure = laidOut(json, isNarrow(width), undefined);
    plotly.newPlot(target, figure);
    const slider = ownSlider(figure.layout);
    if (slider) chart.append(keyboardSlider(target, slider, plotly));
    new ResizeObserver(() => {
      const now = target.clientWidth;
      if (now === 0 || now === width) return;
      if (isNarrow(now) !== isNarrow(width))
        plotly.react(target, laidOut(json, isNarrow(now), ownSlider(target.layout)?.active));
      plotly.relayout(target, { width: now });
      width = now;
    }).observe(target);
  }

  /** @param {string[]} paths The places left to try. The library draws the charts once it has loaded. */
  function loadLibrary(paths) {
    const [path, ...others] = paths;
    if (path === undefined) {
      document.querySelectorAll(`${waitingCharts} > div`).forEach((target) => {
        target.textContent = 'To see this chart, run the set-up cell at the top while it is in view.';
      });
      return;
    }
    const script = document.createElement('script');
    script.setAttribute('data-explqr-loading', '');
    script.src = path;
    script.onerror = () => {
      script.remove();
      loadLibrary(others);
    };
    document.head.append(script);
  }

  // An editor may run the script just before it puts the output in the page.
  setTimeout(() => {
    const plotly = window.explqrPlotly;
    if (plotly) {
      document.querySelectorAll(waitingCharts).forEach((chart) => { draw(chart, plotly); });
    } else if (document.readyState !== 'loading' && !document.querySelector('script[data-explqr-loading]')) {
      loadLibrary(libraryPaths);
    }
  }, 0);
})();
