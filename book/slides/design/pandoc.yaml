from: markdown-implicit_figures
to: pptx
slide-level: 2
reference-doc: ${.}/template.pptx
filters:
  - ${.}/layout.lua
fail-if-warnings: true # such as a formula that cannot become an equation
