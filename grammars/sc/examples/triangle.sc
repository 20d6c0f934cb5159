var row;

main(rows)
{
    if (rows == "") rows = "4";
    while (rows) {
        print grow("*") + "\n";
        rows = rows - "1";
    }
}

grow(piece)
{
    return row = row + piece;
}
