format: jb-book
root: book/index
parts:
  - caption: The ideas
    numbered: 1
    chapters:
      - file: book/chapters/01-knapsack
      - file: book/chapters/02-simple-ga
      - file: book/chapters/03-double-strings
      - file: book/chapters/04-sharing
      - file: book/chapters/05-k-medoids
      - file: book/chapters/06-fuzzy-c-medoids
  - caption: The evidence
    numbered: 1
    chapters:
      - file: book/chapters/07-experiment
      - file: book/chapters/08-cost
      - file: book/chapters/09-open-choices
  - caption: Beyond the paper
    numbered: 1
    chapters:
      - file: book/chapters/10-open-questions
      - file: book/chapters/11-state-of-the-art
      - file: book/chapters/12-many-peaks
      - file: book/chapters/13-many-answers
      - file: book/chapters/14-hill-valley
  - caption: How to
    chapters:
      - file: book/reference/install
      - file: book/reference/pandas
      - file: book/reference/your-problem
      - file: book/reference/your-function
      - file: book/reference/teaching
      - file: book/reference/extending
  - caption: Reference
    chapters:
      - file: book/reference/notation
      - file: book/reference/glossary
      - file: book/reference/terms
      - file: book/reference/paper
      - file: book/reference/commands
      - file: book/reference/formats
      - file: book/reference/studies
      - file: book/reference/api
      - file: book/reference/speed
      - file: book/reference/bibliography
