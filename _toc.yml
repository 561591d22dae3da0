format: jb-book
root: book/index
parts:
  - caption: Start here
    chapters:
      - file: notebooks/primer
      - file: notebooks/labs/primer
      - file: notebooks/cycles
      - file: notebooks/offer
      - file: book/method
  - caption: The papers
    chapters:
      - file: notebooks/shah
      - file: notebooks/labs/shah
      - file: notebooks/kumari-pakkala
      - file: notebooks/labs/kumari-pakkala
      - file: notebooks/singh-kumar
      - file: notebooks/labs/singh-kumar
      - file: notebooks/jindal-singh
      - file: notebooks/labs/jindal-singh
      - file: notebooks/across
  - caption: Explorers
    chapters:
      - glob: book/explore/*
  - caption: Errata
    chapters:
      - glob: book/errata/*
  - caption: Rerun and teach
    chapters:
      - file: book/rerun
      - file: book/teaching
      - file: book/homework
      - file: notebooks/your-own-paper
  - caption: Reference
    chapters:
      - file: book/glossary
      - file: book/recipes
      - file: book/library
      - file: book/bibliography
      - file: book/about
