# The words in capitals are replaced by lists of files.
project:
  type: website
  render: PAGES
  resources: [plotly.js, latinmodern-math.otf, math-font.txt]

website:
  title: EXP-LQR
  page-navigation: true
  bread-crumbs: false
  search:
    location: sidebar
    type: textbox
  sidebar:
    style: docked
    contents: SIDEBAR

format:
  html:
    # Bootstrap's own look. Quarto's other themes load fonts from outside.
    theme:
      light: default
      dark: [default, dark.scss]
    respect-user-color-scheme: true
    highlight-style: a11y
    css: site.css
    toc: true
    html-math-method: mathml
    html-table-processing: none
    # The Markdown of Jupyter and GitHub, in which the pages are written.
    from: markdown+gfm_auto_identifiers+lists_without_preceding_blankline-implicit_figures-citations-fancy_lists
    include-in-header:
      text: |
        <link rel="icon" href="data:,">
        <script src="/plotly.js" defer></script>

filters: [pages.lua, math.lua]

execute:
  enabled: false
