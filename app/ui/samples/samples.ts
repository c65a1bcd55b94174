import type { JoinKind } from "../builder/model/design";

export interface Sample {
  readonly title: string;
  readonly summary: string;
  /** For its picture. */
  readonly kind: JoinKind;
  /** Each is `public/samples/<name>.csv`. */
  readonly tables: readonly string[];
  /** The comment at the top is the lesson, which the builder shows under the canvas. */
  readonly sql: string;
}

export const SAMPLES: readonly Sample[] = [
  {
    title: "Every kind of join",
    summary: "Employees and departments",
    kind: "left",
    tables: ["employees", "departments"],
    sql: `-- Two employees have no department, and two departments have nobody.
-- Try each kind of join to see who stays in the result.
SELECT e.name, e.dept_id, e.salary, d.dept_name, d.city
FROM employees e
LEFT JOIN departments d ON e.dept_id = d.dept_id`,
  },
  {
    title: "A messy pair of files",
    summary: "See why rows miss, and fix it",
    kind: "anti",
    tables: ["sales", "prices"],
    sql: `-- Most sales find no price, though the names look alike.
-- The match report says why, and fixes it in one click.
SELECT s.*, p.price
FROM sales s
LEFT JOIN prices p ON s.item = p.product`,
  },
  {
    title: "Reconcile two lists",
    summary: "Invoices against payments",
    kind: "full",
    tables: ["invoices", "payments"],
    sql: `-- A full join keeps the rows of both lists. The filter leaves those that disagree:
-- unpaid, underpaid, or paid without an invoice.
SELECT coalesce(i.invoice_no, p.reference) AS invoice_no, i.customer, i.billed, p.paid
FROM invoices i
FULL JOIN payments p ON i.invoice_no = p.reference
WHERE i.billed IS DISTINCT FROM p.paid`,
  },
  {
    title: "Employee to manager",
    summary: "Look up in the same table",
    kind: "left",
    tables: ["employees"],
    sql: `-- The same table twice: once as the employee, once as the manager.
-- A default fills the gap for the one person without a manager.
SELECT e.name, coalesce(manager.name, 'No manager') AS manager
FROM employees e
LEFT JOIN employees manager ON e.manager_id = manager.employee_id`,
  },
  {
    title: "Find duplicates",
    summary: "Customers with one email",
    kind: "inner",
    tables: ["customers"],
    sql: `-- Joined to itself on email, the table gives the pairs that share one.
-- "Each pair once" drops mirror images, and rows paired with themselves.
SELECT c.email, c.company, c2.company AS duplicate
FROM customers c
JOIN customers c2 ON c.email = c2.email AND c.customer_id < c2.customer_id`,
  },
  {
    title: "Same-day transactions",
    summary: "Match on two columns",
    kind: "inner",
    tables: ["transactions"],
    sql: `-- Purchases with one card on one day, each pair once. One of them was charged twice.
SELECT t.card, t.day, t.shop, t.amount, t2.shop AS other_shop, t2.amount AS other_amount
FROM transactions t
JOIN transactions t2
  ON t.card = t2.card AND t.day = t2.day AND t.transaction_id < t2.transaction_id`,
  },
];
