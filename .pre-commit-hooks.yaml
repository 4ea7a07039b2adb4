# The hook scans the folder and not the changed files, since a chapter needs the macros and definitions of its main file.
- id: causalspec-scan
  name: causalspec scan
  description: Check the processes and statements of LaTeX and Markdown manuscripts.
  entry: causalspec scan
  args: [.]
  pass_filenames: false
  language: python
  files: (?i)\.(tex|ltx|sty|md|markdown|qmd|rmd|mdx)$
