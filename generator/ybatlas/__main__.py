from ybatlas.cli import main

main()
