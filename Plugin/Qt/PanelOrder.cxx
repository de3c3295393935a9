#include "Plugin/Qt/PanelOrder.h"

#include <QGridLayout>
#include <QWidget>
#include <vector>

namespace sph {
namespace {

struct Cell {
  int row = -1, column = 0, rows = 1, columns = 1;
  QLayoutItem* item = nullptr;
};

Cell cellAt(const QGridLayout& grid, int index) {
  Cell cell;
  if (index >= 0) {
    grid.getItemPosition(index, &cell.row, &cell.column, &cell.rows, &cell.columns);
  }
  return cell;
}

}  // namespace

void moveToTop(QWidget* first, QWidget* last) {
  QWidget* panel = first->parentWidget();
  auto* grid = qobject_cast<QGridLayout*>(panel->layout());
  QWidget* list = panel->findChild<QWidget*>("Representation", Qt::FindDirectChildrenOnly);
  if (!grid || !list || !last) {
    return;
  }
  const auto rowOf = [grid](QWidget* widget) { return cellAt(*grid, grid->indexOf(widget)).row; };
  const int top = rowOf(list) + 1, from = rowOf(first) - 1, to = rowOf(last) + 1;
  if (top < 1 || from <= top || to <= from) {
    return;
  }
  std::vector<Cell> cells;
  for (int index = grid->count() - 1; index >= 0; --index) {
    if (Cell cell = cellAt(*grid, index); cell.row >= top && cell.row < to) {
      cell.row += cell.row >= from ? top - from : to - from;
      cell.item = grid->takeAt(index);
      cells.push_back(cell);
    }
  }
  for (const Cell& cell : cells) {
    grid->addItem(cell.item, cell.row, cell.column, cell.rows, cell.columns, cell.item->alignment());
  }
}

}  // namespace sph
