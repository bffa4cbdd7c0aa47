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

  // There, a swipe over a chart must scroll the page, and not zoom.
  const isTouchScreen = matchMedia('(pointer: coarse)').matches;

  /**
   * In every editor, pale text means a dark theme.
   * @param {Element} element
   */
  function isInDarkPage(element) {
    const [, green] = getComputedStyle(element).color.split(',');
    return Number(green) > 128;
  }

  /**
   * @param {string} json
   * @param {Record<string, string>} twins The new colour for each name or code, or for each red, green and blue.
   * @returns {PlotlyFigure}
   */
  function recoloured(json, twins) {
    const twin = (/** @type {string} */ colour) => colour.replace(/^[#\w]+$|\d+,\d+,\d+/, old => twins[old] ?? old);
    return JSON.parse(json, (key, value) => {
      if (key === 'colorscale') return value.map((/** @type {[number, string]} */ [at, colour]) => [at, twin(colour)]);
      return key.endsWith('color') ? twin(value) : value;
    });
  }

  /**
   * The figure as it is drawn at a width and in a theme, with its slider at a stop. A chart that is not the library's
   * has one look only.
   * @param {string} json
   * @param {boolean} isNarrow
   * @param {boolean} isDark
   * @param {number | undefined} stop
   */
  function laidOut(json, isNarrow, isDark, stop) {
    /** @type {PlotlyFigure} */
    let figure = JSON.parse(json);
    if (isDark && figure.layout.meta?.dark) figure = recoloured(json, figure.layout.meta.dark);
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
    if (isTouchScreen) figure.layout.dragmode = false;
    return {
      ...figure,
      config: {
        // In a narrow chart the toolbar would cover the slider's value.
        displayModeBar: isNarrow || isTouchScreen ? false : 'hover',
        displaylogo: false,
        typesetMath: false,
        modeBarButtonsToRemove: ['select2d', 'lasso2d']
      }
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
    let wasDark = isInDarkPage(target);
    const figure = laidOut(json, isNarrow(width), wasDark, undefined);
    plotly.newPlot(target, figure);
    const slider = ownSlider(figure.layout);
    if (slider) chart.append(keyboardSlider(target, slider, plotly));
    const refit = () => {
      const now = target.clientWidth;
      const isDark = isInDarkPage(target);
      if (now === 0 || (now === width && isDark === wasDark)) return;
      if (isNarrow(now) !== isNarrow(width) || isDark !== wasDark)
        plotly.react(target, laidOut(json, isNarrow(now), isDark, ownSlider(target.layout)?.active));
      plotly.relayout(target, { width: now });
      width = now;
      wasDark = isDark;
    };
    new ResizeObserver(refit).observe(target);

    // A change of theme shows as a transition of the inherited colour. JupyterLab hides the page meanwhile, which
    // cancels it.
    target.style.transition = 'color 1ms';
    target.ontransitionend = target.ontransitioncancel = refit;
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
