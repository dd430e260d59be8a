import { Component, type ComponentChildren, type ComponentClass } from 'preact';

/** A component that is drawn again only when one of its props is another value. */
export function pure<Props extends object>(draw: (props: Props) => ComponentChildren): ComponentClass<Props> {
  return class extends Component<Props> {
    override shouldComponentUpdate(next: Props): boolean {
      for (const key in next) if (next[key] !== this.props[key]) return true;
      for (const key in this.props) if (!(key in next)) return true;
      return false;
    }

    render(): ComponentChildren {
      return draw(this.props);
    }
  };
}
