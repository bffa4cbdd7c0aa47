namespace ExpLqr.Tests;

/// <summary>What a reader would see to be wrong with a page.</summary>
internal static class PageChecks
{
    /// <summary>A script that lists the faults. The least contrast is that of WCAG's level AA.</summary>
    public const string Faults = """
        (async () => {
          const leastContrast = 4.5;
          const channels = colour => {
            const [red, green, blue, alpha = 1] = colour.match(/[\d.]+/g).map(Number);
            return [red, green, blue, alpha];
          };
          const over = (top, below) => below.map((value, index) => top[3] * top[index] + (1 - top[3]) * value);
          const ground = element => element
            ? over(channels(getComputedStyle(element).backgroundColor), ground(element.parentElement))
            : [255, 255, 255];
          const linear = value => value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4;
          const luminance = ([red, green, blue]) => 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
          const hasText = element => [...element.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim());

          const faults = new Set();
          for (const element of document.querySelectorAll('body :not(script, style, svg *, math *)')) {
            if (!hasText(element)) continue;
            const { color } = getComputedStyle(element);
            const below = ground(element);
            const levels = [over(channels(color), below), below].map(colour => luminance(colour) + 0.05);
            const contrast = Math.max(...levels) / Math.min(...levels);
            if (contrast < leastContrast)
              faults.add(`${element.localName}.${element.className} in ${color} has a contrast of ${contrast.toFixed(1)}`);
          }

          for (const message of document.querySelectorAll('.cell-output pre'))
            if (message.scrollWidth > message.clientWidth + 1) faults.add('a printed line does not wrap');
          for (const code of document.querySelectorAll('td code'))
            if (code.textContent.includes('\\|')) faults.add(`${code.textContent} shows a backslash`);
          if (document.querySelector('span.math')) faults.add('a formula is left as TeX');

          // A browser sets a script or a fraction with any other number of parts as a plain row.
          for (const part of document.querySelectorAll('msup, msub, mfrac, mover, munder'))
            if (part.children.length !== 2) faults.add(`${part.textContent} has lost its ${part.localName}`);

          await document.fonts.ready;
          const hasMathFont = [...document.fonts].some(font => font.family.includes('Site Math') && font.status === 'loaded');
          if ([...document.querySelectorAll('math')].some(math => math.checkVisibility()) && !hasMathFont)
            faults.add("mathematics is not in the site's font");

          const heading = document.querySelector('h1')?.textContent.trim() ?? '';
          if (!document.title.startsWith(heading)) faults.add(`the tab says ${document.title}`);
          if (!document.querySelector('#quarto-sidebar a.active')) faults.add('the sidebar lacks this page');

          if (matchMedia('(pointer: coarse)').matches) {
            for (const chart of document.querySelectorAll('.js-plotly-plot'))
              if (chart.layout.dragmode !== false || chart.querySelector('.modebar-btn')) faults.add('a chart is not fit for touch');
            const playground = document.querySelector('[data-setup]')?.shadowRoot;
            const [map, learn] = ['#map', '#learn'].map(id => playground?.querySelector(id)?.getBoundingClientRect());
            if (map && learn.top - map.bottom > learn.height * 2) faults.add('Learn is far below the map');
          }
          return [...faults];
        })()
        """;
}
