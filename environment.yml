# conda env create -f environment.yml && conda activate bloodcast && pip install --no-deps -e .
name: bloodcast
channels:
  - conda-forge
  - bioconda
dependencies:
  - python>=3.11
  - jinja2>=3.1.2
  - matplotlib>=3.9
  - numpy>=2.0
  - pandas>=3.0
  - pyarrow>=18
  - pydantic>=2.11.10
  - pygments>=2.15
  - python-calamine>=0.4
  - pyyaml>=6.0.1
  - scipy>=1.13
  - snakemake>=9.27,<10
  - statsmodels>=0.14.6
  - threadpoolctl>=3.5
  - xlsxwriter>=3.2
  - pip
  - pip:
      - matplotlib-fontja>=1.1
