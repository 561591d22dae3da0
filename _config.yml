title: Lot sizing under trade credit
author: the creditlot authors
copyright: "2026"
only_build_toc_files: true
# The setting above does not look into hidden folders, such as .venv and .pytest_cache.
exclude_patterns: [".*", _build, dist, "**.ipynb_checkpoints"]

# site/build/execution.py runs the notebooks, several at once, and hands Jupyter Book their outputs.
execute:
  execute_notebooks: force
  timeout: 600
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  home_page_in_navbar: true

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - creditlot.site.build.extension
    - creditlot.site.build.typesetting
    - creditlot.site.edition.extension
    - creditlot.course.practice
  config:
    html_static_path: [book/_static]
    html_theme_options:
      # Otherwise the theme shows two search boxes, and a phone cannot open the contents.
      navbar_persistent: []
      use_download_button: true
      home_page_in_toc: true
      footer_content_items: [extra-footer.html]
    html_context: {default_mode: auto}
    html_use_index: false
    # A page that is opened from disk may not fetch the others to quote them.
    html_show_search_summary: false
    html_math_renderer: creditlot
    # A copied example runs, without its prompts and its output.
    copybutton_prompt_text: '>>> |\.\.\. ?'
    copybutton_prompt_is_regexp: true
    myst_heading_anchors: 3
    nb_merge_streams: true
    nb_render_markdown_format: myst
    autodoc_typehints: none
    default_role: literal
    # Outputs also carry their data under a type of our own, which the page does not show.
    suppress_warnings: [mystnb.unknown_mime_type]
