from etalam.cli import main

main()
